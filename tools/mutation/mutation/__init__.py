"""Mechanical mutation of Lockstep's oracle. docs/mutation.md has the method."""
