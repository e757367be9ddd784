//! What an SRDF file adds to a robot.

use std::collections::{BTreeMap, BTreeSet};

use super::allowed_collisions::AllowedCollisions;
use super::model::{JointKind, Model};
use super::notes::{Notes, Reading};
use super::within;
use super::xml::{self, Element};
use crate::base::error::{Result, quoted};
use crate::base::limits;

/// A joint of the URDF by its index, or `None` for the virtual joint.
pub type JointId = Option<usize>;

/// The joint that carries the root link.
#[derive(Clone, Debug)]
pub struct VirtualJoint {
    pub name: String,
    pub kind: JointKind,
    /// The name of the world's frame.
    pub parent_frame: String,
}

/// The contents of an SRDF file.
#[derive(Clone, Debug, Default)]
pub struct Semantics {
    pub allowed: AllowedCollisions,
    /// The joints of each group, and the groups that it includes.
    groups: BTreeMap<String, (BTreeSet<JointId>, Vec<String>)>,
    pub virtual_joint: Option<VirtualJoint>,
    pub notes: Notes,
}

impl Semantics {
    /// As in MoveIt, names that the robot does not have are passed over: one SRDF often serves several variants.
    pub fn read(text: &str, model: &Model) -> Result<Self> {
        let (root, mut semantics) = (xml::robot(text)?, Self::default());
        if let Some(link) = root.all("link").next() {
            return Err(link.wrong("a `link` belongs in the URDF; this does not look like an SRDF file"));
        }
        for (tag, may_touch) in [("enable_collisions", false), ("disable_collisions", true)] {
            for element in root.all(tag) {
                let [a, b] = [element.required("link1")?.trim(), element.required("link2")?.trim()];
                if model.link(a).and(model.link(b)).is_some() {
                    semantics.allowed.set(a, b, may_touch);
                }
            }
        }
        for element in root.all("disable_default_collisions") {
            if let Some(link) = model.link(element.required("link")?.trim()) {
                semantics.allowed.set_default(&model.links[link].name, true);
            }
        }
        root.all("virtual_joint").try_for_each(|joint| semantics.read_virtual_joint(joint, model))?;
        within("groups", root.all("group").count(), limits::ROBOT_LINKS)?;
        within(
            "chains",
            root.all("group").flat_map(|group| group.all("chain")).count(),
            limits::ROBOT_LINKS,
        )?;
        for group in root.all("group") {
            let members = semantics.members(group, model)?;
            semantics.groups.insert(group.required("name")?.trim().into(), members);
        }
        Ok(semantics)
    }

    /// MoveIt takes the first virtual joint that carries the root link. Version 1 took the last.
    fn read_virtual_joint(&mut self, joint: &Element, model: &Model) -> Result<()> {
        let (name, child) =
            (joint.attribute("name").unwrap_or_default().trim(), joint.required("child_link")?.trim());
        let is_taken = self.virtual_joint.is_none() && model.link(child) == Some(model.order[0]);
        if !is_taken && model.notes.reading == Reading::Current {
            let cause = if self.virtual_joint.is_some() {
                "is not the first"
            } else {
                "does not carry the root link"
            };
            self.notes.add(format!("the virtual joint {} {cause}, and is not used", quoted(name)));
            return Ok(());
        }
        let kind =
            JointKind::from_name(&joint.attribute("type").unwrap_or_default().trim().to_ascii_lowercase());
        self.virtual_joint = Some(VirtualJoint {
            name: name.into(),
            kind: kind.filter(|kind| kind.is_multi_dof()).unwrap_or(JointKind::Fixed),
            parent_frame: joint.required("parent_frame")?.trim().trim_start_matches('/').into(),
        });
        Ok(())
    }

    /// The joint of this name, and its type.
    pub fn joint(&self, name: &str, model: &Model) -> Option<(JointId, JointKind)> {
        let virtual_joint = self.virtual_joint.as_ref().filter(|joint| joint.name == name);
        let in_urdf = model.joint(name).map(|joint| (Some(joint), model.joints[joint].kind));
        in_urdf.or(virtual_joint.map(|joint| (None, joint.kind)))
    }

    /// The planar and floating joints, with their names.
    pub fn multi_dof_joints<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = (JointId, &'a str)> {
        let in_urdf =
            model.joints.iter().enumerate().map(|(index, joint)| (Some(index), &joint.name, joint.kind));
        let all = self.virtual_joint.iter().map(|joint| (None, &joint.name, joint.kind)).chain(in_urdf);
        all.filter(|joint| joint.2.is_multi_dof()).map(|(id, name, _)| (id, name.as_str()))
    }

    fn members(&self, group: &Element, model: &Model) -> Result<(BTreeSet<JointId>, Vec<String>)> {
        let (mut joints, mut groups) = (BTreeSet::new(), Vec::new());
        for member in &group.children {
            let name = |key: &str| member.required(key).map(str::trim);
            match member.name.as_str() {
                "joint" => joints.extend(self.joint(name("name")?, model).map(|joint| joint.0)),
                "link" => joints.extend(model.link(name("name")?).map(|link| model.links[link].joint)),
                "group" => groups.push(name("name")?.to_owned()),
                "chain" => {
                    let [base, tip] = [name("base_link")?, name("tip_link")?].map(|end| {
                        BTreeSet::from_iter(model.link(end).into_iter().flat_map(|link| model.ancestry(link)))
                    });
                    joints.extend(base.symmetric_difference(&tip).copied().map(Some));
                }
                _ => {}
            }
        }
        Ok((joints, groups))
    }

    /// The names of the planning groups.
    pub fn group_names(&self) -> impl Iterator<Item = &str> {
        self.groups.keys().map(String::as_str)
    }

    /// The joints of a group, if that group exists.
    pub fn group(&self, name: &str) -> Option<BTreeSet<JointId>> {
        let (mut joints, mut seen, mut pending) =
            (BTreeSet::new(), BTreeSet::new(), vec![self.groups.get(name)?]);
        while let Some((members, included)) = pending.pop() {
            joints.extend(members);
            pending.extend(
                included.iter().filter(|&name| seen.insert(name)).filter_map(|name| self.groups.get(name)),
            );
        }
        Some(joints)
    }
}
