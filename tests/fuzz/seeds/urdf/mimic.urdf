<robot name="r"><link name="base"/><link name="a"/>
<link name="b"><collision><origin xyz="0 1 0" rpy="0 0 1"/><geometry><sphere radius="0.1"/></geometry></collision></link>
<joint name="j" type="continuous"><parent link="base"/><child link="a"/><axis xyz="0 1 1"/></joint>
<joint name="k" type="prismatic"><parent link="a"/><child link="b"/><limit lower="-1" upper="1"/>
<mimic joint="j" multiplier="2" offset="0.1"/></joint></robot>
