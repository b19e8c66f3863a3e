"""Elastic-plastic bending, from first yield to collapse."""
