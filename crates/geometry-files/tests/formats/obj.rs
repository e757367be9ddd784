use crate::*;

const VERTICES: &str = "v 0 0 0\nv 1 0 0\nv 0 2 0.5\n";

#[test]
fn faces_are_read_as_programs_write_them() {
    for text in [
        format!("mtllib absent.mtl\n{VERTICES}usemtl red\nl 1 2\nf 1/1/1 2//2 3/3 # a face"),
        format!("v 9 9 9\no second\n{VERTICES}f -3 -2 -1\nv 9 9 9"),
        format!("f 1 2 3\n{VERTICES}"),
        format!("# C:\\models\\\n{VERTICES}f 1 \\\r\n2 \\\n3"),
        "v 0 0 0 1\nv 1 0 0 .2 .3 .4\nv\t0 2 .5 1 1 1 1\nf 1 2 3".into(),
    ] {
        assert_eq!(corners(&mesh("a.obj", text)), [TRIANGLE]);
    }
    assert_eq!(
        corners(&mesh("a.obj", [b"# pi\xe8ce\n", VERTICES.as_bytes(), b"f 1 2 3"].concat())),
        [TRIANGLE]
    );
}

#[test]
fn the_error_covers_the_rounding_of_decimals() {
    // Each coordinate lies halfway between two doubles that are 2 apart.
    let mesh = mesh("a.obj", "v 9007199254740993 9007199254740993 9007199254740993\nf 1 1 1");
    assert!((3f64.sqrt()..3.0).contains(&mesh.error));
}

#[test]
fn what_cannot_be_read_in_full_is_refused() {
    for (line, part) in [
        ("f 1 2 4", "line 4: "),
        ("f 0 1 2", "`0`"),
        ("f -4 1 2", "`-4`"),
        ("f 1 2", "fewer than three"),
        ("f 1 2 3 \\", "cut short"),
        ("v 1 2", "three coordinates"),
        ("v 1 2 nan", "finite"),
        ("v 1 2 3 2", "weight"),
        ("g parts\\\nv 1 2 3", "backslash"),
        ("cstype bezier\nsurf 0 1 0 1 1 2 3", "free-form"),
        ("call other.obj", "`call`"),
        ("", "no triangles"),
    ] {
        assert_invalid("a.obj", format!("{VERTICES}{line}"), part);
    }
}
