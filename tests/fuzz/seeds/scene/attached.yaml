robot_state:
  attached_collision_objects:
    - {link_name: tool, touch_links: [tool, forearm], object: {id: cup}}
    - link_name: tool
      object: {id: pen, header: {frame_id: tool}, pose: {position: [0, 0, 0.2]}, primitives: [{type: 3, dimensions: [0.1, 0.01]}]}
world:
  collision_objects: [{id: cup, pose: {position: [0.3, 0, 1]}, primitives: [{type: box, dimensions: [0.1, 0.1, 0.1]}]}]
