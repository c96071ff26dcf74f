"""Reads Stim circuits."""
