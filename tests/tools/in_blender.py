"""Runs inside Blender: imports a glTF file, does one task, and prints its result as JSON."""
import json
import math
import sys

import bpy
import mathutils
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


def monkey(path, picture, height):
    """Puts Suzanne, unwrapped and with a picture, in place of the model."""
    bpy.ops.object.select_all(action="SELECT")
    bpy.ops.object.delete()
    bpy.ops.mesh.primitive_monkey_add(size=float(height), location=(0, 0, float(height) / 2))
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.uv.smart_project()
    bpy.ops.object.mode_set(mode="OBJECT")
    material = bpy.data.materials.new("Fur")
    material.use_nodes = True
    nodes = material.node_tree.nodes
    texture = nodes.new("ShaderNodeTexImage")
    texture.image = bpy.data.images.load(picture)
    material.node_tree.links.new(texture.outputs["Color"], nodes["Principled BSDF"].inputs["Base Color"])
    bpy.context.object.data.materials.append(material)
    bpy.ops.export_scene.gltf(filepath=path)


def edit_level(path, hill, hut, tree, person):
    """Raises the ground round a cell by half a unit, moves and turns a hut, copies a tree and deletes a person."""
    objects, (x, y) = bpy.data.objects, json.loads(hill)
    for vertex in objects["ground"].data.vertices:
        if abs(vertex.co.x - x) < 1.5 and abs(vertex.co.y - y) < 1.5:
            vertex.co.z += 0.5
    for name, steps in [(hut, [(3, -2, 0)]), (tree, [None, (0, 4, 0)]), (person, [])]:
        bpy.ops.object.select_all(action="DESELECT")
        objects[name].select_set(True)
        for step in steps:
            bpy.ops.transform.translate(value=step) if step else bpy.ops.object.duplicate()
    bpy.ops.object.delete()
    objects[hut].rotation_quaternion.rotate(mathutils.Euler((0, 0, -math.pi / 2)))
    bpy.ops.export_scene.gltf(filepath=path)


def save_again(*paths):
    for path in paths:
        load(path)
        bpy.ops.export_scene.gltf(filepath=path)


def render(path, samples):
    """From the start camera, in Cycles."""
    scene = bpy.context.scene
    scene.camera = next(item for item in bpy.data.objects if item.type == "CAMERA")
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", int(samples), False
    scene.render.resolution_x, scene.render.resolution_y, scene.render.filepath = 640, 480, path
    bpy.ops.render.render(write_still=True)


def load(path):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=path)


task, source, *rest = sys.argv[sys.argv.index("--") + 1 :]
load(source)
tasks = {function.__name__: function for function in [survey, raise_top, monkey, edit_level, save_again, render]}
print("RESULT", json.dumps(tasks[task](*rest)))
