#pragma once

#include "app/grading/grade.h"

namespace serialglow {

/// For a terminal.
std::string tableOf(const ClassMarks& marks);

enum class CsvStyle : std::uint8_t {
    DecimalPoint,
    DecimalComma, ///< With semicolons between the cells, as spreadsheets expect in much of Europe.
};

/// For a spreadsheet. No cell can become a formula.
QByteArray csvOf(const ClassMarks& marks, CsvStyle style);

/// A suite for each submission.
QByteArray junitOf(const ClassMarks& marks);

} // namespace serialglow
