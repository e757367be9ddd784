//! Small files with known answers, in every format.

mod dae;
mod obj;
mod octomap;
mod pcd;
mod ply;
mod polygons;
mod stl;
mod xml;

use ridgewalk_geometry_files::{Error, Geometry, PointCloud, TriangleMesh, read};

const TRIANGLE: [[f64; 3]; 3] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 2.0, 0.5]];

#[track_caller]
fn mesh(name: &str, bytes: impl AsRef<[u8]>) -> TriangleMesh {
    match read(name, bytes.as_ref()) {
        Ok(Geometry::Mesh(mesh)) => mesh,
        other => panic!("expected a mesh, found {other:?}"),
    }
}

#[track_caller]
fn cloud(name: &str, bytes: impl AsRef<[u8]>) -> PointCloud {
    match read(name, bytes.as_ref()) {
        Ok(Geometry::Cloud(cloud)) => cloud,
        other => panic!("expected a cloud, found {other:?}"),
    }
}

fn corners(mesh: &TriangleMesh) -> Vec<[[f64; 3]; 3]> {
    mesh.triangles.iter().map(|triangle| triangle.map(|index| mesh.vertices[index as usize])).collect()
}

#[track_caller]
fn assert_invalid(name: &str, bytes: impl AsRef<[u8]>, part: &str) {
    let outcome = read(name, bytes.as_ref());
    assert!(matches!(&outcome, Err(Error::Invalid(message)) if message.contains(part)), "{outcome:?}");
}

#[track_caller]
fn assert_limit(name: &str, bytes: impl AsRef<[u8]>) {
    let error = read(name, bytes.as_ref()).err();
    assert!(matches!(&error, Some(Error::Limit(message)) if message.contains("limit")), "{error:?}");
}

#[track_caller]
fn assert_every_prefix_is_refused(name: &str, bytes: &[u8]) {
    for length in 0..bytes.len() {
        assert!(read(name, &bytes[..length]).is_err(), "{length} bytes were accepted");
    }
}

#[test]
fn files_that_hold_no_geometry_are_named_for_what_they_are() {
    assert_invalid("part.step", "ISO-10303-21;", ".stl");
    assert_invalid("part.stl", "", "empty");
    assert_invalid("part.stl", "version https://git-lfs.github.com/spec/v1\n", "Git LFS");
}

#[test]
fn messages_are_short_and_printable() {
    let message =
        read("a.obj", format!("\x1b[2J\u{202e}{}", "x".repeat(999)).as_bytes()).unwrap_err().to_string();
    assert!(message.len() < 100 && !message.contains(['\x1b', '\u{202e}']), "{message}");
}
