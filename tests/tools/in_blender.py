"""Runs inside Blender: imports a glTF file, does one task, and prints its result as JSON."""
import json
import sys

import bpy
import numpy

numpy.bool = bool  # The importer of Blender 3.4 uses this name, which NumPy has dropped.


def corners(item):
    shown = item.evaluated_get(bpy.context.evaluated_depsgraph_get())
    return numpy.array([shown.matrix_world @ vertex.co for vertex in shown.data.vertices])


def survey(*frames):
    objects = {}
    for item in bpy.data.objects:
        objects[item.name] = {"type": item.type, "location": list(item.matrix_world.translation)}
        if item.type == "MESH":
            objects[item.name] |= {
                "mesh": item.data.name,
                "faces": len(item.data.polygons),
                "low": list(corners(item).min(0)),
                "high": list(corners(item).max(0)),
            }
    tops = []
    for frame in frames:
        bpy.context.scene.frame_set(int(frame))
        tops.append(corners(bpy.data.objects[0]).max(0)[2])
    return {
        "objects": objects,
        "actions": {action.name: list(action.frame_range) for action in bpy.data.actions},
        "tops": tops,
    }


def raise_top(path, amount):
    """Moves the highest vertex up, with the copies of it that its faces have, and saves over the file."""
    mesh = bpy.data.objects[0].data
    vertices, shapes = mesh.vertices, mesh.shape_keys.key_blocks if mesh.shape_keys else []
    top = max(vertices, key=lambda vertex: vertex.co.z).co.copy()
    for vertex in vertices:
        if (vertex.co - top).length < 1e-6:
            for point in [vertex, *(shape.data[vertex.index] for shape in shapes)]:  # As Edit Mode does.
                point.co.z += float(amount)
    bpy.ops.export_scene.gltf(filepath=path)
    return list(top)


task, source, *rest = sys.argv[sys.argv.index("--") + 1 :]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=source)
print("RESULT", json.dumps({"survey": survey, "raise_top": raise_top}[task](*rest)))
