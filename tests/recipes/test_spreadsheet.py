"""What `--append` writes comes back unchanged from a real spreadsheet."""

import csv

import pytest
from helpers import run


@pytest.mark.deep
@pytest.mark.parametrize(
    "cycle",
    [
        "--de-bruijn -n 4 --symbols !-~",
        "--de-bruijn -n 4 --alphabet 01E=+.,/:%$ARMTU",
        "--de-bruijn -n 8 -k 2 --from-zero",
        "--subset -n 999 -k 2",
        "--subset -n 999 -k 3",
        "--subset -n 90 -k 20",
    ],
)
def test_a_round_trip_through_libreoffice(ucycle, tmp_path, cycle):
    length = int(ucycle(f"length {cycle}"))
    ranks = [str(1 + index * 2654435761**3 % length) for index in range(3000)]
    (tmp_path / "ranks").write_text("\n".join(ranks))
    ucycle(f"unrank {cycle} --input {tmp_path}/ranks --append -o {tmp_path}/sheet.csv")
    ucycle(f"rank {cycle} --input {tmp_path}/sheet.csv --columns 2 --append -o {tmp_path}/sheet.csv")
    # These options detect dates and truth values, and evaluate formulas.
    reading = "--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,0,true"
    profile = f"-env:UserInstallation=file://{tmp_path}/profile"
    run("soffice", profile, "--headless", reading, "--convert-to", "ods", "sheet.csv", cwd=tmp_path)
    run(
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "csv",
        "--outdir",
        "saved",
        "sheet.ods",
        cwd=tmp_path,
    )

    before, after = (csv.reader((tmp_path / name).open()) for name in ("sheet.csv", "saved/sheet.csv"))
    assert [row[1:] for row in after] == [row[1:] for row in before]
    assert ucycle(f"rank {cycle} --input {tmp_path}/saved/sheet.csv --columns 2").split() == ranks
