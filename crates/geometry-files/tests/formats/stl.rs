use crate::*;

const TEXT: &str = "solid a part\nfacet normal 0 0 1\nouter loop\nvertex -0 0 0\nvertex 1e0 0 0\nvertex 0 +2 .5\n\
                    endloop\nendfacet\nendsolid";

fn binary(header: &str, count: u32, triangles: &[[[f64; 3]; 3]]) -> Vec<u8> {
    let mut bytes = format!("{header:80}").into_bytes();
    bytes.extend(count.to_le_bytes());
    for triangle in triangles {
        let numbers = [f64::NAN; 3].iter().chain(triangle.as_flattened());
        bytes.extend(numbers.flat_map(|x| (*x as f32).to_le_bytes()).chain([0, 0]));
    }
    bytes
}

#[test]
fn text_is_read_as_programs_write_it() {
    for text in [
        TEXT.to_string(),
        TEXT.to_uppercase(),
        TEXT.replace('\n', "\r\n"),
        TEXT.replace('\n', "\r"),
        TEXT.replace("0 0 1", "-1.#IND00 nan -nan(ind)"),
        format!("\u{feff}\n {TEXT} a part\n\n\0"),
    ] {
        assert_eq!(corners(&mesh("a.STL", text)), [TRIANGLE]);
    }
    let utf16: Vec<u8> = format!("\u{feff}{TEXT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(corners(&mesh("a.stl", utf16)), [TRIANGLE]);
    assert_eq!(corners(&mesh("a.stl", format!("{TEXT}\n{TEXT}"))), [TRIANGLE; 2]);
    assert_eq!(mesh("a.stl", TEXT).vertices[0].map(f64::to_bits), [0; 3]);
}

#[test]
fn binary_is_exact_whatever_its_header_and_padding() {
    for header in ["", "solid part", "solid\nfacet normal"] {
        for padding in [&b""[..], b"\n", &[0; 100], b"endsolid part"] {
            let mesh = mesh("a.stl", [&binary(header, 2, &[TRIANGLE, [[1.0; 3]; 3]]), padding].concat());
            assert_eq!((corners(&mesh), mesh.error), (vec![TRIANGLE, [[1.0; 3]; 3]], 0.0));
        }
    }
}

#[test]
fn damaged_files_are_refused() {
    assert_every_prefix_is_refused("a.stl", TEXT.as_bytes());
    assert_every_prefix_is_refused("a.stl", &binary("solid", 2, &[TRIANGLE; 2]));
    assert_invalid("a.stl", TEXT.replace("endsolid", ""), "cut short");
    assert_invalid("a.stl", TEXT.replace("1e0", "1e999"), "line 5: ");
    assert_invalid("a.stl", TEXT.replace(".5", "0,5"), "commas");
    assert_invalid("a.stl", "solid\nendsolid\n", "no triangles");
    assert_invalid("a.stl", binary("", 1, &[[[f64::NAN; 3]; 3]]), "not finite");
    assert_invalid("a.stl", binary("", 1, &[TRIANGLE; 2]), "more follow");
    assert_invalid("a.stl", binary("", 1, &[TRIANGLE]).repeat(2), "more follow");
    assert_limit("a.stl", binary("", u32::MAX, &[TRIANGLE]));
}
