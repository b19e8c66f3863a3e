"""Small tables of profiles, and what they hold: the makers' figures for two sizes of IPE, under other names."""

import io

from openpyxl import Workbook

from traglast.sections.importer import Options, read_table

PLAIN = """\
name,h [mm],b [mm],tw [mm],tf [mm],r [mm],A [cm2],Iy [cm4],Iz [cm4],It [cm4],Iw [cm6]
G 300,300,150,7.1,10.7,15,53.8,8360,604,20.1,125900
G 400,400,180,8.6,13.5,21,84.5,23130,1320,51.1,490000
"""
G300 = {"h": 300, "b": 150, "tw": 7.1, "tf": 10.7, "A": 53.8, "Iy": 8360, "Iz": 604}


def read(table, **options):
    return read_table(table.encode() if isinstance(table, str) else table, Options(**options))


def profiles(table, **options):
    return read(table, **options).accepted()


def part(profile, keys):
    return {key: profile[key] for key in keys}


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()
