use crate::*;

const INSTANCE: &str = "<instance_geometry url='#g'/>";
const INPUT: &str = "<input semantic='VERTEX' source='#v' offset='0'/>";

fn file(primitive: &str, nodes: &str) -> String {
    format!(
        "<COLLADA><asset><unit meter='1'/><up_axis>Y_UP</up_axis></asset>
        <library_geometries><geometry id='g'><mesh><source id='p'>
        <float_array id='a'>9 0 0 0 9 1 0 0 9 <!-- 7 --> 0 2 0.5 9 1 2 0.5 9</float_array>
        <technique_common><accessor source='#a' count='4' offset='1' stride='4'>
        <param name='X'/><param name='Y'/><param name='Z'/><param/></accessor></technique_common></source>
        <vertices id='v'><input semantic='POSITION' source='#p'/></vertices>{primitive}</mesh></geometry>
        </library_geometries><library_nodes><node id='part'>{INSTANCE}</node></library_nodes>
        <library_visual_scenes><visual_scene id='s'><node id='top'>{nodes}</node></visual_scene>
        </library_visual_scenes><scene><instance_visual_scene url='#s'/></scene></COLLADA>"
    )
}

fn scene(nodes: &str) -> String {
    file(&format!("<triangles count='1'>{INPUT}<p>0 1 2</p></triangles>"), nodes)
}

#[test]
fn every_primitive_is_read() {
    let normal =
        "<input semantic='NORMAL' source='#n' offset='0'/><input semantic='VERTEX' source='#v' offset='1'/>";
    for (primitive, triangles) in [
        (
            format!("<triangles count='2'>{normal}<p>9 0 9 1 9 2 -1 2 9 1 9 3</p></triangles>"),
            [[0, 1, 2], [2, 1, 3]],
        ),
        (format!("<polylist>{INPUT}<vcount>4</vcount><p>0 1 3 2</p></polylist>"), [[0, 1, 3], [0, 3, 2]]),
        (format!("<polygons count='2'>{INPUT}<p>0 1 2</p><p>3 2 1</p></polygons>"), [[0, 1, 2], [3, 2, 1]]),
        (format!("<tristrips count='1'>{INPUT}<p>0 1 2 3</p></tristrips>"), [[0, 1, 2], [2, 1, 3]]),
        (format!("<lines/><trifans count='1'>{INPUT}<p>0 1 3 2</p></trifans>"), [[0, 1, 3], [0, 3, 2]]),
    ] {
        assert_eq!(mesh("a.dae", file(&primitive, INSTANCE)).triangles, triangles);
    }
}

#[test]
fn the_unit_is_applied_and_the_up_axis_is_not() {
    let text = scene(&format!("<translate>4 0 0</translate>{INSTANCE}")).replace("meter='1'", "meter='0.25'");
    assert_eq!(mesh("a.dae", &text).unit, 0.25);
    for axis in ["X_UP", "Y_UP", "Z_UP"] {
        let expected = [[1.0, 0.0, 0.0], [1.25, 0.0, 0.0], [1.0, 0.5, 0.125]];
        assert_eq!(corners(&mesh("a.dae", text.replace("Y_UP", axis))), [expected]);
    }
}

#[test]
fn the_last_transform_acts_first() {
    let nodes = "<matrix>1 0 0 10 0 1 0 20 0 0 1 30 0 0 0 1</matrix><instance_node url='#part'/>
        <node><rotate>0 0 2 90</rotate><rotate>0 0 0 0</rotate><scale>3 1 2</scale><instance_node url='#part'/></node>
        <node><lookat>0 0 0 1 1 1 0 0 1</lookat><instance_camera url='#c'/></node>";
    let moved = [[10.0, 20.0, 30.0], [11.0, 20.0, 30.0], [10.0, 22.0, 30.5]];
    let turned = [[10.0, 20.0, 30.0], [10.0, 23.0, 30.0], [8.0, 20.0, 31.0]];
    assert_eq!(corners(&mesh("a.dae", scene(nodes))), [moved, turned]);
}

#[test]
fn a_reflection_keeps_the_outside_out() {
    assert_eq!(mesh("a.dae", scene(&format!("<scale>-1 1 1</scale>{INSTANCE}"))).triangles, [[0, 2, 1]]);
}

#[test]
fn the_error_covers_transforms_that_cancel() {
    let [turn, far] = ["<rotate>1 2 3 -410.3</rotate>", "<translate>1000.1 0 0</translate>"];
    let back = "<translate>-1000 0 0</translate><translate>-.1 0 0</translate><rotate>.1 .2 .3 50.3</rotate>";
    for (transforms, most) in
        [(format!("{turn}{far}{back}"), 1e-10), ("<rotate>1 1 1 40</rotate>".repeat(9), 1e-11)]
    {
        let mesh = mesh("a.dae", scene(&format!("{transforms}{INSTANCE}")));
        for (vertex, exact) in mesh.vertices.iter().zip(TRIANGLE) {
            let distance = (0..3).map(|k| (vertex[k] - exact[k]).powi(2)).sum::<f64>().sqrt();
            assert!(distance <= mesh.error && mesh.error < most, "{distance} {}", mesh.error);
        }
    }
}

#[test]
fn what_cannot_be_read_in_full_is_refused() {
    let text = scene(INSTANCE);
    assert_every_prefix_is_refused("a.dae", text.as_bytes());
    for (old, new, part) in [
        ("<node id='top'>", "<node><skew>45 0 1 0 1 0 0</skew>", "line 8: the element `skew`"),
        ("<node id='top'>", "<node><instance_controller url='#c'/>", "`instance_controller`"),
        ("<node id='top'>", "<node><matrix>1 0 0 0 0 1 0 0 0 0 1 0 5 0 0 1</matrix>", "last row"),
        ("<node id='top'>", "<node><scale>1e300 1 1</scale><scale>1e300 1 1</scale>", "not finite"),
        ("<node id='top'>", "<node><asset><unit meter='2'/></asset>", "`unit`"),
        ("<node id='top'>", "<node id='top'><instance_node url='#top'/>", "itself"),
        ("'#g'", "'other.dae#g'", "other files"),
        ("'#g'", "'#h'", "no `geometry`"),
        ("</geometry>", "</geometry><geometry id='g'/>", "more than one"),
        ("<mesh>", "<convex_mesh/><mesh>", "`convex_mesh`"),
        ("<p>0 1 2</p>", "<ph/>", "holes"),
        ("0 1 2</p>", "0 1 4</p>", "beyond"),
        ("count='1'", "count='2'", "`count`"),
        ("count='4'", "count='5'", "more numbers"),
    ] {
        assert_invalid("a.dae", text.replace(old, new), part);
    }
}

#[test]
fn instances_cannot_multiply_without_limit() {
    let level =
        |i| format!("<node id='n{i}'>{}</node>", format!("<instance_node url='#n{}'/>", i + 1).repeat(2));
    for levels in [60, 1000] {
        let nodes: String = (0..levels).map(level).collect();
        assert_limit("a.dae", scene(&format!("{nodes}<node id='n{levels}'/>")));
    }
}
