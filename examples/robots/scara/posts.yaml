# Two posts, 40 mm thick, that end below the forearm. The fork starts around one, and ends around the other.
world:
  collision_objects:
  - id: right_post
    primitives: [{type: cylinder, dimensions: [0.255, 0.02]}]
    primitive_poses: [{position: [0.5, -0.3, 0.1275], orientation: [0, 0, 0, 1]}]
  - id: left_post
    primitives: [{type: cylinder, dimensions: [0.255, 0.02]}]
    primitive_poses: [{position: [0.5, 0.3, 0.1275], orientation: [0, 0, 0, 1]}]
