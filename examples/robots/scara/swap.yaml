# From the right post to the left one.
start_state:
  joint_state: {name: [shoulder, elbow, wrist], position: [-1.227, 1.159, 0.068]}
goal_constraints:
- joint_constraints:
  - {joint_name: shoulder, position: 1.227}
  - {joint_name: elbow, position: -1.159}
  - {joint_name: wrist, position: -0.068}
