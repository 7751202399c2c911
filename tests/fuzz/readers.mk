# The targets for mesh and point files, in rows as local.mk describes.

fuzz_reader = tests/fuzz/mesh.c $(plugins_reader_libcommon_la_SOURCES)
fuzz_xml_reader = $(fuzz_reader) $(plugins_reader_libxml_la_SOURCES)
fuzz_reader_link = -Wl,--wrap=content_find
fuzz_reader_options = -close_fd_mask=2
fuzz_meshes = cp -f $(addprefix $(srcdir)/tests/meshes/,$(1)) $$corpus

fuzz_targets += abaqus
fuzz_abaqus_sources = $(fuzz_reader) $(plugins_reader_abaqus_la_SOURCES)
fuzz_abaqus_seeds = $(call fuzz_meshes,*.inp typed/*.inp)
fuzz_abaqus_link = $(fuzz_reader_link)
fuzz_abaqus_options = $(fuzz_reader_options)

# No seed is in netCDF-4's format, whose bytes HDF5 alone parses.
fuzz_targets += exodus
fuzz_exodus_sources = $(fuzz_reader) $(plugins_reader_exodus_la_SOURCES)
fuzz_exodus_seeds = $(call fuzz_meshes,*.e)
fuzz_exodus_link = $(fuzz_reader_link) $(NETCDF_LIBS)
fuzz_exodus_options = $(fuzz_reader_options)

fuzz_targets += gmsh
fuzz_gmsh_sources = $(fuzz_reader) $(plugins_reader_gmsh_la_SOURCES)
fuzz_gmsh_seeds = $(call fuzz_meshes,*.msh)
fuzz_gmsh_link = $(fuzz_reader_link)
fuzz_gmsh_options = $(fuzz_reader_options)

fuzz_targets += stl
fuzz_stl_sources = $(fuzz_reader) $(plugins_reader_stl_la_SOURCES)
fuzz_stl_seeds = $(call fuzz_meshes,*.stl)
fuzz_stl_link = $(fuzz_reader_link)
fuzz_stl_options = $(fuzz_reader_options)

fuzz_targets += vtk
fuzz_vtk_sources = $(fuzz_xml_reader) $(plugins_reader_vtk_la_SOURCES)
fuzz_vtk_seeds = $(call fuzz_meshes,*vtu *.vtp mesh-surfaces/*.vtp)
fuzz_vtk_link = $(fuzz_reader_link) $(EXPAT_LIBS) $(ZLIB_LIBS)
fuzz_vtk_options = $(fuzz_reader_options)

fuzz_targets += xdmf
fuzz_xdmf_sources = $(fuzz_xml_reader) $(plugins_reader_xdmf_la_SOURCES)
fuzz_xdmf_seeds = $(call fuzz_meshes,*.xdmf *.xmf typed/*.xdmf)
fuzz_xdmf_link = $(fuzz_reader_link) $(EXPAT_LIBS) $(HDF5_LIBS)
fuzz_xdmf_options = $(fuzz_reader_options)
