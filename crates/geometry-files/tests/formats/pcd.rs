use crate::*;

fn file(encoding: &str, data: &[u8]) -> Vec<u8> {
    let header = "# .PCD v0.7\nVERSION .7\nFIELDS z _ x y\nSIZE 8 1 4 4\nTYPE F U F F\nCOUNT 1 2 1 1\nWIDTH 2\n\
                  HEIGHT 2\nVIEWPOINT 5 5 5 0 1 0 0\nPOINTS 4\nDATA ";
    [header.as_bytes(), encoding.as_bytes(), b"\n", data].concat()
}

/// For each point, the bytes of each field.
fn fields() -> Vec<[Vec<u8>; 4]> {
    let single = |x: f64| (x as f32).to_le_bytes().into();
    let points = TRIANGLE.into_iter().chain([[f64::NAN; 3]]);
    points.map(|[x, y, z]| [z.to_le_bytes().into(), vec![7, 7], single(x), single(y)]).collect()
}

fn compressed(order: &[usize]) -> Vec<u8> {
    let data: Vec<u8> =
        order.iter().flat_map(|&i| fields().into_iter().flat_map(move |f| f[i].clone())).collect();
    // The first 16 bytes are zeros: one literal, and 15 copies of the byte before.
    let mut lzf = vec![0, 0, 0xe0, 6, 0];
    data[16..].chunks(32).for_each(|run| lzf.extend([run.len() as u8 - 1].iter().chain(run)));
    let sizes = [lzf.len(), data.len()].map(|size| (size as u32).to_le_bytes());
    file("binary_compressed", &[sizes.as_flattened(), &lzf].concat())
}

#[test]
fn all_three_encodings_agree() {
    let text = cloud("a.pcd", file("ascii", b"0 7 7 0 0\n0 7 7 1 0\nnan 7 7 nan -nan\n0.5 7 7 0 2\n"));
    assert!(text.points == TRIANGLE && text.skipped == 1 && text.error > 0.0);
    let exact = PointCloud { error: 0.0, ..text };
    for bytes in
        [file("binary", &fields().concat().concat()), compressed(&[0, 1, 2, 3]), compressed(&[0, 2, 3])]
    {
        assert_eq!(cloud("a.pcd", &bytes), exact);
        assert_eq!(cloud("a.pcd", [&bytes[..], &[0; 99]].concat()), exact);
        assert_every_prefix_is_refused("a.pcd", &bytes);
    }
}

#[test]
fn what_cannot_be_read_in_full_is_refused() {
    let text = String::from_utf8(file("ascii", &b"0 7 7 0 0\n".repeat(4))).unwrap();
    assert_invalid("a.pcd", text.replace("POINTS 4", "POINTS 3"), "`WIDTH`");
    assert_invalid("a.pcd", text.replace("x y", "x w"), "`y`");
    assert_invalid("a.pcd", text.replace("7 7", "7"), "line 12: ");
    assert_invalid("a.pcd", text.replace("7 0 0", "7 0 1e999"), "finite");
    assert_invalid("a.pcd", text.clone() + "1 7 7 1 1", "more data");
    assert_invalid("a.pcd", compressed(&[0, 2]), "does not agree");
    assert_limit("a.pcd", text.replace("POINTS 4", "POINTS 4000000000"));
    assert_limit("a.pcd", file("binary_compressed", &[0xff; 8]));
}
