"""A long seeded run of the command against answers that are known by construction."""
