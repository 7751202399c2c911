# The targets for mesh and point files, in rows as local.mk describes.
