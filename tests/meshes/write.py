"""Writes the files in this folder, with Gmsh, meshio and VTK themselves.

    apt-get install gmsh netcdf-bin && pip install meshio netCDF4 h5py vtk && python3 write.py

Most hold the box [0, 2] x [0, 1] x [0, 1], bent by z += x (2 - x)/8, which keeps its volume and
which quadratic cells follow exactly. `tet_*` have 12 tet10 and `hex_*` 2 hex27. Where the format
allows, the faces x = 0 and x = 2 are the groups left (1) and right (2), and the array `fiber` is
(4, x, 0). The files in typed/ are not written by this script.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import meshio
import netCDF4
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

HERE = Path(__file__).resolve().parent

GEOMETRY = """
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 2, 1, 1};
Transfinite Curve{1:8} = 2; Transfinite Curve{9:12} = 3;
Transfinite Surface{:}; Transfinite Volume{1};
Physical Surface("left", 1) = {1}; Physical Surface("right", 2) = {2};
Physical Volume("block", 3) = {1};
"""

# The corners of each side, as the Exodus II manual numbers them. `check_sides` asks VTK too.
EXODUS_SIDES = {
    "TETRA10": [(0, 1, 3), (1, 2, 3), (0, 3, 2), (0, 2, 1)],
    "HEX27": [(0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (0, 4, 7, 3), (0, 3, 2, 1), (4, 5, 6, 7)],
}
PLANES = {"left": (0, 0), "right": (0, 2), "front": (1, 0), "back": (1, 1)}


def gmsh(source, target, *options):
    subprocess.run(["gmsh", "-v", "1", source, *options, "-o", target], check=True)


def fibers(points):
    return np.stack([4 + 0 * points[:, 0], points[:, 0], 0 * points[:, 0]], axis=1)


def bent_box(extra):
    Path("box.geo").write_text(GEOMETRY + extra)
    gmsh("box.geo", "box.msh", "-3", "-order", "2", "-format", "msh22")
    mesh = meshio.read("box.msh", "gmsh")
    mesh.points = mesh.points.round(9) + 0.0
    mesh.points[:, 2] += mesh.points[:, 0] * (2 - mesh.points[:, 0]) / 8
    meshio.write("box.msh", mesh, "gmsh22", binary=False, float_fmt=".9g")
    mesh.point_data = {"fiber": fibers(mesh.points)}
    return mesh


def body_of(mesh):
    x = mesh.points[:, 0]
    sets = {"left": np.flatnonzero(x == 0), "right": np.flatnonzero(x == 2)}
    return meshio.Mesh(mesh.points, mesh.cells[-1:], dict(mesh.point_data), point_sets=sets)


def grid_of(mesh):
    meshio.write("box.vtu", meshio.Mesh(mesh.points, mesh.cells, mesh.point_data))
    reader = vtk.vtkXMLUnstructuredGridReader(file_name="box.vtu")
    reader.Update()
    return reader.GetOutput()


def add_array(data, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    data.AddArray(array)


def save(writer, name, data, *settings):
    writer.SetFileName(name)
    if isinstance(data, vtk.vtkAlgorithm):
        writer.SetInputConnection(data.GetOutputPort())
    else:
        writer.SetInputData(data)
    for setting in settings:
        getattr(writer, setting)()
    writer.Write()


def write_with_gmsh(stem):
    gmsh("box.msh", f"out/{stem}_gmsh.msh", "-save", "-format", "msh41")
    if stem == "tet":
        gmsh("box.msh", "out/tet_gmsh_binary.msh", "-save", "-bin")
        gmsh("box.geo", "out/straight_parts.msh", "-3", "-part", "2", "-save_parametric")
    gmsh("box.msh", "box.inp", "-save", "-string", "Mesh.SaveGroupsOfNodes = 1;")
    shutil.copy("box.inp", f"out/{stem}_gmsh.inp")


def write_with_meshio(mesh):
    body = body_of(mesh)
    meshio.write("out/tet_meshio.vtu", mesh)
    meshio.write("out/tet_meshio_mixed.xdmf", mesh, data_format="XML")
    meshio.write("out/tet_meshio.xdmf", meshio.Mesh(body.points, body.cells, body.point_data))
    meshio.write("out/tet_meshio.inp", body, float_fmt=".9g")
    meshio.write("out/tet_meshio.exo", body)
    subprocess.run(["nccopy", "-k", "nc5", "out/tet_meshio.exo", "out/tet_meshio.e"], check=True)
    middles = [mesh.points[block.data[:, :4]].mean(axis=1) for block in mesh.cells]
    in_cells = {**mesh.cell_data, "cell_fiber": [fibers(middle) for middle in middles]}
    both = meshio.Mesh(mesh.points, mesh.cells, mesh.point_data, in_cells, mesh.field_data)
    meshio.write("out/tet_meshio.msh", both, "gmsh22", binary=True)


def write_with_vtk(mesh):
    grid = grid_of(mesh)
    add_array(grid.GetCellData(), "tag", np.concatenate(mesh.cell_data["gmsh:physical"]))
    plain, raw = "SetCompressorTypeToNone", "EncodeAppendedDataOff"
    wide, big = "SetHeaderTypeToUInt64", "SetByteOrderToBigEndian"
    for name, settings in {
        "ascii": ["SetDataModeToAscii"],
        "base64": ["SetDataModeToBinary", plain],
        "base64_zlib_64_big": ["SetDataModeToBinary", wide, big],
        "appended_base64_zlib": [],
        "appended_raw_64_big": [raw, plain, wide, big],
        "appended_raw_zlib": [raw],
    }.items():
        writer = vtk.vtkXMLUnstructuredGridWriter(block_size=512)
        save(writer, f"out/tet_vtk_{name}.vtu", grid, *settings)
    pieces = vtk.vtkExtractUnstructuredGridPiece(input_data=grid)
    save(vtk.vtkXMLUnstructuredGridWriter(number_of_pieces=3), "out/tet_vtk_pieces.vtu", pieces)
    writer = vtk.vtkXMLPUnstructuredGridWriter(number_of_pieces=2, end_piece=1)
    save(writer, "out/tet_vtk.pvtu", pieces)


def write_faces(mesh):
    """As SimVascular does: linear triangles in single precision, with the nodes' numbers."""
    os.mkdir("out/mesh-surfaces")
    triangles = mesh.cells[0].data[:, :3]
    for number, name in enumerate(["left", "right"], start=1):
        own = triangles[mesh.cell_data["gmsh:physical"][0] == number]
        nodes, local = np.unique(own, return_inverse=True)
        faces = vtk.vtkPolyData(points=vtk.vtkPoints(), polys=vtk.vtkCellArray())
        faces.GetPoints().SetData(numpy_to_vtk(mesh.points[nodes].astype("f4"), deep=True))
        for triangle in local.reshape(-1, 3):
            faces.GetPolys().InsertNextCell(3, triangle.tolist())
        add_array(faces.GetPointData(), "GlobalNodeID", (nodes + 1).astype("i4"))
        add_array(faces.GetCellData(), "ModelFaceID", np.full(len(own), number, "i4"))
        save(vtk.vtkXMLPolyDataWriter(), f"out/mesh-surfaces/{name}.vtp", faces)


def write_surfaces():
    """The six faces of the box, not bent."""
    cube = vtk.vtkCubeSource(x_length=2, center=(1, 0.5, 0.5))
    clean = vtk.vtkCleanPolyData(input_connection=cube.GetOutputPort())
    triangles = vtk.vtkTriangleFilter(input_connection=clean.GetOutputPort())
    strips = vtk.vtkStripper(input_connection=triangles.GetOutputPort())
    save(vtk.vtkXMLPolyDataWriter(), "out/skin_quads.vtp", clean)
    save(vtk.vtkXMLPolyDataWriter(), "out/skin_strips.vtp", strips, "SetDataModeToAscii")
    grid = vtk.vtkAppendFilter(input_connection=clean.GetOutputPort())
    save(vtk.vtkXdmfWriter(light_data_limit=10000), "out/skin_vtk.xmf", grid)
    Path("out/skin_vtk.h5").unlink(missing_ok=True)
    save(vtk.vtkSTLWriter(), "out/skin_text.stl", triangles)
    save(vtk.vtkSTLWriter(), "out/skin_binary.stl", triangles, "SetFileTypeToBinary")


def write_lagrange(mesh):
    """VTK itself says where each node of a Lagrange hexahedron lies."""
    own = np.reshape(vtk.vtkTriQuadraticHexahedron().GetParametricCoords(), (27, 3))
    order = np.zeros(27, int)
    for node, at in enumerate((2 * own).astype(int).tolist()):
        order[vtk.vtkLagrangeHexahedron.PointIndexFromIJK(*at, [2, 2, 2])] = node
    grid = vtk.vtkUnstructuredGrid(points=grid_of(mesh).GetPoints())
    for cell in mesh.cells[-1].data:
        grid.InsertNextCell(vtk.VTK_LAGRANGE_HEXAHEDRON, 27, cell[order].tolist())
    save(vtk.vtkXMLUnstructuredGridWriter(), "out/hex_vtk_lagrange.vtu", grid)


def check_sides(path):
    reader = vtk.vtkExodusIIReader(file_name=path)
    reader.UpdateInformation()
    for name in PLANES:
        reader.SetSideSetArrayStatus(name, 1)
    reader.Update()
    for k, (axis, value) in enumerate(PLANES.values()):
        sides = reader.GetOutput().GetBlock(4).GetBlock(k)
        assert (vtk_to_numpy(sides.GetPoints().GetData())[:, axis] == value).all()


def add_side_sets(file):
    file.set_auto_mask(False)
    cells = file["connect1"][:] - 1
    corners = EXODUS_SIDES[{10: "TETRA10", 27: "HEX27"}[cells.shape[1]]]
    file.createDimension("num_side_sets", len(PLANES))
    file.createVariable("ss_prop1", "i4", "num_side_sets")[:] = range(1, len(PLANES) + 1)
    file["ss_prop1"].setncattr("name", "ID")
    file.createVariable("ss_status", "i4", "num_side_sets")[:] = 1
    names = file.createVariable("ss_names", "S1", ("num_side_sets", "len_name"))
    for k, (name, (axis, value)) in enumerate(PLANES.items(), start=1):
        on_plane = (file["coord" + "xy"[axis]][:][cells[:, corners]] == value).all(axis=2)
        names[k - 1] = np.frombuffer(name.encode().ljust(names.shape[1], b"\0"), "S1")
        file.createDimension(f"num_side_ss{k}", on_plane.sum())
        for what, numbers in zip(["elem", "side"], np.nonzero(on_plane)):
            file.createVariable(f"{what}_ss{k}", "i4", f"num_side_ss{k}")[:] = numbers + 1


def write_exodus(mesh, stem, kinds):
    """Side sets are added to what VTK writes. nccopy changes the kind of netCDF, and leaves out
    the records that describe the machine."""
    grid = grid_of(body_of(mesh))
    middles = mesh.points[mesh.cells[-1].data[:, :4]].mean(axis=1)
    add_array(grid.GetCellData(), "cell_fiber", fibers(middles))
    save(vtk.vtkIOSSWriter(), f"{stem}.e", grid)
    with netCDF4.Dataset(f"{stem}.e", "a") as file:
        add_side_sets(file)
        kept = ",".join(name for name in file.variables if not name.endswith("_records"))
    check_sides(f"{stem}.e")
    for kind in kinds:
        target = f"out/{stem}_vtk_{kind}.e"
        subprocess.run(["nccopy", "-k", kind, "-V", kept, f"{stem}.e", target], check=True)


def write_plates():
    """Exodus's shells and plane cells, which neither library writes with side sets."""
    text = (HERE / "typed" / "plate.cdl").read_text()
    shells = {"QUAD4": "SHELL4", "TRI3": "TRISHELL3", "side_ss1 = 4, 1": "side_ss1 = 6, 3"}
    for name in "plane", "shell":
        subprocess.run(["ncgen", "-o", f"out/plate_{name}.e"], input=text.encode(), check=True)
        for old, new in shells.items():
            text = text.replace(old, new)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.mkdir("out")
        tets = bent_box("")
        write_with_gmsh("tet")
        write_with_meshio(tets)
        write_with_vtk(tets)
        write_faces(tets)
        write_exodus(tets, "tet", ["nc3", "nc6", "nc5"])
        hexes = bent_box("Recombine Surface{:};")
        write_with_gmsh("hex")
        write_lagrange(hexes)
        write_exodus(hexes, "hex", ["nc6"])
        meshio.write("out/hex_meshio.exo", meshio.Mesh(hexes.points, hexes.cells[-1:]))
        meshio.write("out/hex_meshio.xdmf", body_of(hexes), data_format="XML")
        write_surfaces()
        write_plates()
        shutil.copytree("out", HERE, dirs_exist_ok=True)


if __name__ == "__main__":
    main()
