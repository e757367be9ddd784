<?xml version="1.0"?>
<!-- A level arm with three joints, which ends in a fork. -->
<robot name="scara">
  <link name="column">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.06" length="0.3"/></geometry></collision>
  </link>
  <link name="upper_arm">
    <collision><geometry><mesh filename="package://scara/meshes/arm.obj" scale="0.001 0.001 0.001"/></geometry></collision>
  </link>
  <link name="forearm">
    <collision><geometry><mesh filename="package://scara/meshes/arm.obj" scale="0.001 0.001 0.001"/></geometry></collision>
  </link>
  <link name="fork">
    <collision><geometry><mesh filename="package://scara/meshes/fork.obj" scale="0.001 0.001 0.001"/></geometry></collision>
  </link>
  <joint name="shoulder" type="revolute">
    <parent link="column"/><child link="upper_arm"/>
    <origin xyz="0 0 0.325"/><axis xyz="0 0 1"/>
    <limit lower="-2.5" upper="2.5" effort="50" velocity="2"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/>
    <origin xyz="0.3 0 -0.045"/><axis xyz="0 0 1"/>
    <limit lower="-2.6" upper="2.6" effort="30" velocity="2"/>
  </joint>
  <joint name="wrist" type="continuous">
    <parent link="forearm"/><child link="fork"/>
    <origin xyz="0.3 0 -0.035"/><axis xyz="0 0 1"/>
  </joint>
</robot>
