start_state:
  joint_state: {name: [turret, shoulder, elbow], position: [0, 1, 0]}
  multi_dof_joint_state: {header: {frame_id: world}, joint_names: [stand], transforms: [{translation: [0, 0, 1]}]}
path_constraints: {name: none}
goal_constraints: [{joint_constraints: [{joint_name: turret, position: 1, tolerance_above: 0.1}]}]
