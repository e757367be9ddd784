"""Mutation testing of the kernel: a change that makes it accept more has to fail one of its tests."""
