world:
  collision_objects:
    - id: plate
      meshes: [{vertices: [[2, 0, 0], {x: 2, y: 1}, [2, 0, 1]], triangles: [{vertex_indices: [0, 1, 2]}]}]
      mesh_poses: [{}]
    - {id: floor, planes: [{coef: [0, 0, 1, 1]}], plane_poses: [{}]}
    - {id: spike, primitives: [{type: cone, dimensions: [1, 0.1]}], primitive_poses: [{position: [0, 2, 0]}]}
