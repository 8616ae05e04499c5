//! Findings about a register's row, and about what its log shows.

messages! {
    CellLeftOut: Input { caption: Text, cause: Text }
        "The cell under {caption} is left out, and the rest is judged without it. {cause}";
    RowHidden: Input "This row is hidden in the workbook.";
    RowStruckOut: Input "This row is struck out in the workbook." => "If the drive is gone, delete it.";
    WorstMachine: AssumedService { written: Text, machine: Text }
        "The word {written} fits several machines. We take the one that strains its belts most: {machine}.";
    NotJudged: Listed { reason: Text } "This drive is not judged. {reason}";
    SlackAgain: Stretched as "slack again"
        "The belts were found slack at two visits in a row, though the tension was set right before."
        => "The grooves or the belts are probably worn. Check the grooves with a gauge, and plan a \
            new set.";
    OnlyListed: Listed { missing: Text }
        "The belt is only listed, and the drive is not judged." => "{missing}";
}
