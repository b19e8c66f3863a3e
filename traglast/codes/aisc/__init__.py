"""ANSI/AISC 360-22, for LRFD and ASD."""
