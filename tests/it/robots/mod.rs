//! Robots in scenes, against kinematics and distances that are worked out here by hand.

mod attached;
mod certificates;
mod commands;
mod joints;
mod limits;
mod meshes;
mod messages;
mod moveit;
mod obstacles;
mod packages;
mod planning;

use ridgewalk::{Options, Result, Robot, Scene};

use crate::support::point;

const ARM: &str = include_str!("../../../examples/robots/arm.urdf");

fn scene(urdf: &str, world: &str) -> Result<Scene> {
    mounted(urdf, "floating", world)
}

/// The robot stands on a virtual joint `v` of this type.
fn mounted(urdf: &str, kind: &str, world: &str) -> Result<Scene> {
    let joint =
        format!("<virtual_joint name='v' type='{kind}' parent_frame='world' child_link='l0'/></robot>");
    let srdf = include_str!("../../../examples/robots/arm.srdf").replace("</robot>", &joint);
    Scene::new(&Robot::from_urdf(urdf.as_bytes())?.with_srdf(srdf.as_bytes())?)?.with_world(world.as_bytes())
}

/// A chain of joints, each given by its type and its inner elements, that carries one sphere.
fn chain(joints: &[(&str, &str)], centre: &str, radius: &str) -> String {
    let mut text = String::from("<robot name='r'>");
    for (k, (kind, inner)) in joints.iter().enumerate() {
        let limit = if inner.contains("limit") { "" } else { "<limit lower='-9' upper='9'/>" };
        text += &format!(
            "<link name='l{k}'/><joint name='j{k}' type='{kind}'><parent link='l{k}'/><child link='l{}'/>{inner}{limit}</joint>",
            k + 1
        );
    }
    let sphere = format!("<origin xyz='{centre}'/><geometry><sphere radius='{radius}'/></geometry>");
    text + &format!("<link name='l{}'><collision>{sphere}</collision></link></robot>", joints.len())
}

/// A sphere whose centre is the configuration.
fn gantry(radius: &str) -> String {
    chain(
        &["<axis xyz='1 0 0'/>", "<axis xyz='0 1 0'/>", "<axis xyz='0 0 1'/>"]
            .map(|axis| ("prismatic", axis)),
        "0 0 0",
        radius,
    )
}

fn object(primitive: &str, rest: &str) -> String {
    format!("world: {{collision_objects: [{{id: thing, primitives: [{primitive}], {rest}}}]}}\n")
}

fn is_free(scene: &Scene, configuration: &str) -> bool {
    scene.check_path(&[point(configuration)], &Options::default()).unwrap().is_none()
}

/// The gantry, with this geometry in the place of its sphere.
fn gantry_with(geometry: &str) -> String {
    gantry("0").replace("<sphere radius='0'/>", geometry)
}

/// A robot whose SRDF has these elements, without obstacles.
fn alone(urdf: &str, elements: &str) -> Result<Scene> {
    Scene::new(
        &Robot::from_urdf(urdf.as_bytes())?.with_srdf(format!("<robot>{elements}</robot>").as_bytes())?,
    )
}

/// A sphere of radius 0.1 on a slide along x, whose joint has these further elements.
fn slider(inner: &str) -> String {
    chain(&[("prismatic", &format!("<axis xyz='1 0 0'/>{inner}"))], "0 0 0", "0.1")
}

/// Gives a link that has no shape a sphere.
fn with_sphere(urdf: &str, link: &str, centre: &str, radius: &str) -> String {
    let sphere = format!("<origin xyz='{centre}'/><geometry><sphere radius='{radius}'/></geometry>");
    urdf.replace(
        &format!("<link name='{link}'/>"),
        &format!("<link name='{link}'><collision>{sphere}</collision></link>"),
    )
}

/// A world with a sphere of radius 0.4 at this position.
fn ball_at(position: &str) -> String {
    object("{type: sphere, dimensions: [0.4]}", &format!("primitive_poses: [{{position: [{position}]}}]"))
}

/// The surface of a box in OBJ. Its last face is the one at the highest z.
fn box_obj(low: [f64; 3], high: [f64; 3]) -> String {
    let vertex = |corner: usize| {
        let [x, y, z] = [0, 1, 2].map(|k| [low[k], high[k]][corner >> (2 - k) & 1]);
        format!("v {x} {y} {z}\n")
    };
    (0..8).map(vertex).collect::<String>()
        + "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
}

/// The gantry with a mesh.
fn carrying(name: &str, scale: &str, contents: &str) -> Result<Scene> {
    let urdf = gantry_with(&format!("<mesh filename='{name}' scale='{scale}'/>"));
    Scene::new(&Robot::from_urdf(urdf.as_bytes())?.with_mesh(name, contents.as_bytes())?)
}

/// A cloud of these points in PLY.
fn cloud_ply(points: &[&str]) -> String {
    let properties = "property double x\nproperty double y\nproperty double z";
    format!(
        "ply\nformat ascii 1.0\nelement vertex {}\n{properties}\nend_header\n{}\n",
        points.len(),
        points.join("\n")
    )
}

/// A triangle in the plane x = 1, with the corners (0, 0), (1, 0) and (0, 1) there, in units of this many metres.
fn triangle_dae(unit: &str) -> String {
    format!(
        "<COLLADA><asset><unit meter='{unit}'/><up_axis>Y_UP</up_axis></asset>
        <library_geometries><geometry id='g'><mesh><source id='p'><float_array id='a'>1 0 0 1 1 0 1 0 1</float_array>
        <technique_common><accessor source='#a' count='3' stride='3'><param name='X'/><param name='Y'/><param name='Z'/>
        </accessor></technique_common></source><vertices id='v'><input semantic='POSITION' source='#p'/></vertices>
        <triangles count='1'><input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p></triangles></mesh></geometry>
        </library_geometries><library_visual_scenes><visual_scene id='s'><node><instance_geometry url='#g'/></node>
        </visual_scene></library_visual_scenes></COLLADA>"
    )
}

/// Whether the polyline through these corners is free.
fn is_free_along(scene: &Scene, corners: &[&str]) -> bool {
    let path: Vec<_> = corners.iter().map(|corner| point(corner)).collect();
    scene.check_path(&path, &Options::default()).unwrap().is_none()
}

#[track_caller]
fn assert_parts(scene: &Scene, miss: &str, hit: &str) {
    assert_eq!((is_free(scene, miss), is_free(scene, hit)), (true, false), "{miss} must miss, and {hit} hit");
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T>, words: &[&str]) {
    let Err(error) = outcome else { panic!("it is accepted, and not refused with {words:?}") };
    assert!(words.iter().all(|word| error.to_string().contains(word)), "{words:?} are not all in: {error}");
}

#[track_caller]
fn assert_noted(notes: &[String], words: &str) {
    assert!(notes.iter().any(|note| note.contains(words)), "{words} is not in {notes:?}");
}
