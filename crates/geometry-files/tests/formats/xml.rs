use ridgewalk_geometry_files::{Error, parse_xml, repair_xml};

fn error(text: &str) -> Error {
    parse_xml(&repair_xml(text)).unwrap_err()
}

#[test]
fn repairs_keep_elements_on_their_lines() {
    let text = "<!-- licence -->\n <?xml version='1.0'\n?><robot name='<R&D> &amp;'><!-- a\n-- b --->\n\
                <sensor:camera drake:rate='2'/><![CDATA[ & <!-- -- ]]></robot>";
    let text = repair_xml(text);
    let document = parse_xml(&text).unwrap();
    let robot = document.root_element();
    let camera = robot.first_element_child().unwrap();
    assert_eq!(robot.attribute("name"), Some("<R&D> &"));
    assert_eq!(robot.last_child().unwrap().text(), Some(" & <!-- -- "));
    assert_eq!(camera.tag_name().namespace(), Some("sensor"));
    assert_eq!(document.text_pos_at(camera.range().start).row, 5);
}

#[test]
fn harmless_doctypes_are_accepted() {
    for doctype in ["<!DOCTYPE a>", "<!DOCTYPE a SYSTEM 'a>.dtd'>", "<!DOCTYPE a [<!ELEMENT a ANY>]>"] {
        parse_xml(&format!("{doctype}<a/>")).unwrap();
    }
    let document = parse_xml("<!DOCTYPE a [<!ENTITY pi '3.14'>]><a b='&pi;'/>").unwrap();
    assert_eq!(document.root_element().attribute("b"), Some("3.14"));
}

#[test]
fn documents_that_would_exhaust_time_or_memory_meet_a_limit() {
    let attributes: String = (0..9999).map(|i| format!(" a{i}=''")).collect();
    for text in [
        "<a>".repeat(100_000) + &"</a>".repeat(100_000),
        "<a b='/>'>".repeat(100_000),
        format!("<a{attributes}/>"),
        (0..9999).map(|i| format!("<p{i}:a/>")).collect(),
        "<!DOCTYPE a [<!ENTITY x 'x'><!ENTITY y '&x;&x;'>]><a>&y;</a>".into(),
        format!("<!DOCTYPE a [<!ENTITY x '{}'>]><a>{}</a>", "x".repeat(9999), "&x;".repeat(9999)),
    ] {
        assert!(matches!(error(&text), Error::Limit(m) if m.starts_with("line 1: ") && m.contains("limit")));
    }
}

#[test]
fn a_document_cut_short_names_an_open_element() {
    let text = "<robot name='r'>\n<link name='a &amp; b'><!-- c -->\n<visual/></link>\n</robot>";
    for length in 2..text.len() {
        let message = error(&text[..length]).to_string();
        assert!(message.ends_with("is never closed; the file may be cut short"), "{length}: {message}");
    }
    assert!(error("<a>\n<b>\n<c/>").to_string().starts_with("line 2: the element `b`"));
}

#[test]
fn other_errors_give_their_line() {
    for (text, line) in [("<a>\n<b>\n</a>\n", 3), ("<a>\n<b c=1/>\n</a>", 2), ("", 1)] {
        let message = error(text).to_string();
        assert!(message.starts_with(&format!("line {line}: invalid XML")), "{message}");
    }
}
