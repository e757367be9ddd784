use crate::*;

const HEADER: &str = "ply\nformat ascii 1.0\ncomment made by hand\nelement vertex 3\nproperty double z\n\
                      property uchar red\nproperty short x\nproperty float y\nelement face 1\n\
                      property list uchar int vertex_indices\nproperty list uchar uchar flags\nend_header\n";
const VERTICES: &str = "0 7 0 0\n0 7 1 0\n0.5 7 0 2\n";

fn binary(format: &str) -> Vec<u8> {
    let mut values: Vec<Vec<u8>> = Vec::new();
    for [x, y, z] in TRIANGLE {
        values.extend([
            z.to_le_bytes().into(),
            vec![7],
            (x as i16).to_le_bytes().into(),
            (y as f32).to_le_bytes().into(),
        ]);
    }
    values.extend([vec![3], vec![0; 4], vec![1, 0, 0, 0], vec![2, 0, 0, 0], vec![1], vec![9]]);
    if format == "binary_big_endian" {
        values.iter_mut().for_each(|value| value.reverse());
    }
    [HEADER.replace("ascii", format).into_bytes(), values.concat()].concat()
}

#[test]
fn all_three_encodings_agree() {
    let text = format!("{HEADER}{VERTICES}3 0 1 2 1 9\n");
    assert_eq!(corners(&mesh("a.ply", text.replace('\n', "\r\n"))), [TRIANGLE]);
    for format in ["binary_little_endian", "binary_big_endian"] {
        let mesh = mesh("a.ply", binary(format));
        assert_eq!((corners(&mesh), mesh.error), (vec![TRIANGLE], 0.0));
        assert_every_prefix_is_refused("a.ply", &binary(format));
    }
}

#[test]
fn a_file_without_faces_is_a_cloud() {
    let cloud = cloud("a.ply", HEADER.replace("face 1", "face 0") + &VERTICES.replace("0.5", "nan"));
    assert_eq!((&cloud.points[..], cloud.skipped), (&TRIANGLE[..2], 1));
    assert!(cloud.error > 0.0);
}

#[test]
fn what_cannot_be_read_in_full_is_refused() {
    let text = format!("{HEADER}{VERTICES}3 0 1 2 0\n");
    for (old, new, part) in [
        ("3 0 1 2", "3 0 1 3", "beyond"),
        ("3 0 1 2", "3 0 1 -1", "line 16: "),
        ("0.5", "nan", "not finite"),
        ("0.5", "0.5 1", "more values"),
        ("face 1", "face 2", "cut short"),
        ("face 1", "face 0", "more data"),
        ("face 1", "tristrips 1", "`tristrips`"),
        ("short x", "short u", "`x`"),
    ] {
        assert_invalid("a.ply", text.replace(old, new), part);
    }
    assert_limit("a.ply", text.replace("vertex 3", "vertex 4000000000"));
}
