"""viewer.py pyvista|paraview FILE.xdmf...: prints what that program reads of each series, as JSON."""

import json
import sys


def read_with_pyvista(path):
    import pyvista
    reader = pyvista.get_reader(path)
    for time in reader.time_values:
        reader.set_active_time_value(time)
        yield time, reader.read()


def read_with_paraview(path):
    from paraview import simple
    for reader in simple.XDMFReader(FileNames=[path]), simple.Xdmf3ReaderT(FileName=[path]):
        for time in reader.TimestepValues:
            reader.UpdatePipeline(time)
            # servermanager.Fetch garbles the coordinates of a rectilinear grid in ParaView 5.11.
            yield time, reader.GetClientSideObject().GetOutputDataObject(0)


def describe(time, data):
    cells = range(data.GetNumberOfCells())
    found = {"time": time, "types": sorted({data.GetCellType(k) for k in cells}),
             "cells": [data.GetCell(k).GetBounds() for k in cells],
             "points": [data.GetPoint(k) for k in range(data.GetNumberOfPoints())]}
    for arrays in data.GetPointData(), data.GetCellData():
        for array in map(arrays.GetArray, range(arrays.GetNumberOfArrays())):
            found[array.GetName()] = [array.GetTuple(k) for k in range(array.GetNumberOfTuples())]
    return found


if __name__ == "__main__":
    read = {"pyvista": read_with_pyvista, "paraview": read_with_paraview}[sys.argv[1]]
    print(json.dumps([[describe(*frame) for frame in read(path)] for path in sys.argv[2:]]))
