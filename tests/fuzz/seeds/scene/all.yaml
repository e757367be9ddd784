robot_state:
  joint_state: {name: [turret], position: [0]}
  multi_dof_joint_state: {joint_names: [stand], transforms: [&t {translation: [1, 0, 0], rotation: [0, 0, 1, 1]}]}
fixed_frame_transforms: [{header: {frame_id: bench}, child_frame_id: world, transform: *t}]
allowed_collision_matrix:
  entry_names: [o, tool]
  entry_values: [[false, true], {enabled: [true, false]}]
  default_entry_names: [base]
  default_entry_values: [true]
link_padding: [{link_name: tool, padding: 0.01}]
link_scale: [{link_name: tool, scale: 2}]
world:
  collision_objects:
    - {id: o, header: {frame_id: bench}, pose: {position: {x: 2}}, primitives: [{type: 2, dimensions: [0.1]}]}
