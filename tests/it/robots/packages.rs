//! How the files that a URDF names are found, and how xacro is run.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::*;
use crate::support::process::Outcome;

/// A folder with nothing but these files.
fn folder_with(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        std::fs::remove_dir_all(&folder).unwrap();
    }
    for (file, text) in files {
        std::fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        std::fs::write(folder.join(file), text).unwrap();
    }
    folder
}

/// Runs `robot` in a folder, with these variables and none of ROS's.
fn describe(folder: &Path, arguments: &[&str], variables: &[(&str, PathBuf)]) -> Outcome {
    run_in(folder, &[&["robot"], arguments].concat(), variables)
}

fn run_in(folder: &Path, arguments: &[&str], variables: &[(&str, PathBuf)]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ridgewalk"));
    command.args(arguments).current_dir(folder);
    command.env_remove("ROS_PACKAGE_PATH").env_remove("AMENT_PREFIX_PATH").envs(variables.iter().cloned());
    Outcome::of(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

/// A mesh of this many triangles, by which the file that was read is known.
fn triangles(count: usize) -> String {
    "v 0 0 0\nv 1 0 0\nv 0 1 0\n".to_owned() + &"f 1 2 3\n".repeat(count)
}

fn naming(mesh: &str) -> String {
    gantry_with(&format!("<mesh filename='{mesh}'/>"))
}

#[test]
fn a_package_is_where_the_flag_says_then_near_the_urdf_then_in_the_paths_of_ros() {
    let urdf = naming("package://kit/a.obj");
    let folder = folder_with(
        "packages",
        &[
            ("far/r.urdf", &urdf),
            ("near/cell/urdf/r.urdf", &urdf),
            ("given/a.obj", &triangles(1)),
            ("near/kit/a.obj", &triangles(2)),
            ("src/group/kit/a.obj", &triangles(3)),
            ("install/share/kit/a.obj", &triangles(4)),
        ],
    );
    let ros = [("ROS_PACKAGE_PATH", folder.join("src")), ("AMENT_PREFIX_PATH", folder.join("install"))];
    let count = |arguments: &[&str], variables| {
        describe(&folder, &[arguments, &["--json"]].concat(), variables).answer()["triangles"].clone()
    };
    assert_eq!(count(&["near/cell/urdf/r.urdf", "--package", "kit=given"], &ros[..]), 1);
    assert_eq!(count(&["near/cell/urdf/r.urdf"], &ros[..]), 2);
    assert_eq!(count(&["far/r.urdf"], &ros[..]), 3);
    assert_eq!(count(&["far/r.urdf"], &ros[1..]), 4);
    describe(&folder, &["far/r.urdf"], &[]).assert_bad_input(&["--package kit=DIR"]);
    describe(&folder, &["far/r.urdf", "--package", "kit=far"], &ros).assert_bad_input(&["no file", "a.obj"]);
}

#[test]
fn other_names_start_at_the_urdf_or_are_absolute() {
    let folder = folder_with("plain-names", &[("meshes/a b.obj", &triangles(5)), ("urdf/r.urdf", "")]);
    for name in ["../meshes/a b.obj".to_owned(), format!("file://{}/meshes/a%20b.obj", folder.display())] {
        std::fs::write(folder.join("urdf/r.urdf"), naming(&name)).unwrap();
        assert_eq!(describe(&folder, &["urdf/r.urdf", "--json"], &[]).answer()["triangles"], 5, "{name}");
    }
}

#[cfg(unix)]
#[test]
fn a_xacro_file_is_expanded_by_the_program() {
    let folder = folder_with("xacro", &[("a.obj", &triangles(6)), ("bin/none", "")]);
    // With the shell in the place of xacro, the file is the script that writes its own expansion.
    std::fs::write(folder.join("r.xacro"), format!("echo \"{}\"", naming("a.obj"))).unwrap();
    std::fs::write(folder.join("wrong.xacro"), "echo unknown macro >&2; exit 2").unwrap();
    let path = [("PATH", folder.join("bin"))];
    describe(&folder, &["r.xacro"], &path).assert_bad_input(&["pip install xacro"]);
    std::os::unix::fs::symlink("/bin/sh", folder.join("bin/xacro")).unwrap();
    assert_eq!(describe(&folder, &["r.xacro", "--json"], &path).answer()["triangles"], 6);
    describe(&folder, &["wrong.xacro"], &path).assert_bad_input(&["wrong.xacro", "unknown macro"]);
    // `jacobian` expands it too, and needs no mesh.
    let arm = ARM.replacen("<sphere radius=\"0.09\"/>", "<mesh filename='absent.stl'/>", 1);
    std::fs::write(folder.join("arm.xacro"), format!("echo '{}'", arm.replace('\'', "\""))).unwrap();
    let expected = Robot::from_urdf(ARM.as_bytes()).unwrap().jacobian(None, false, &Options::default());
    assert_eq!(
        run_in(&folder, &["jacobian", "arm.xacro", "--json"], &path).answer()["problem"],
        expected.unwrap()
    );
}
