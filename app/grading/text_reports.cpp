#include "app/grading/text_reports.h"

#include "app/testing/test_reports.h"

#include <QRegularExpression>

namespace serialglow {
namespace {

QString oneLine(const QString& text) {
    return QString::fromStdString(printable(text.toStdString()));
}

QString csvText(const QString& text) {
    // A spreadsheet that expects the other separator starts a cell behind that too, in spite of the quotes.
    static const QRegularExpression startOfFormula(
        R"((\A|[;,])(?=[\s"\x{FEFF}\x{200B}]*[-=+@\x{FF0D}\x{FF1D}\x{FF0B}\x{FF20}]))",
        QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression needsQuotes(R"([",;]|\A\s|\s\z)");
    QString cell = oneLine(text).replace(startOfFormula, "\\1'");
    return cell.contains(needsQuotes) ? '"' + cell.replace('"', "\"\"") + '"' : cell;
}

QStringList pointsOf(const Grade& row) {
    QStringList cells;
    for (const TestResult& result : row.checks)
        cells << QString::fromStdString(row.pointsText(result.earned()));
    return cells << QString::fromStdString(row.pointsText(row.total()));
}

} // namespace

std::string tableOf(const ClassGrades& grades) {
    constexpr qsizetype widestCell = 40;
    constexpr qsizetype longestNote = 100;
    std::string text;
    QList<QStringList> rows{{"submission"}};
    for (const Check& check : grades.info.checks) {
        rows[0] << "#" + QString::number(rows[0].size());
        text +=
            rows[0].last().toStdString() + "  " + printable(check.name) + " (" + check.points.text() + ")\n";
    }
    rows[0] << "total"
            << "switches"
            << "note";
    int fullMarks = 0;
    int notRun = 0;
    for (const Grade& row : grades.rows) {
        const QString note =
            row.total() == grades.info.points() && row.problem.isEmpty() ? QString() : row.note();
        rows << QStringList(oneLine(row.name)) + pointsOf(row) +
                    QStringList{QString::fromStdString(row.switches()),
                                note.size() > longestNote ? note.left(longestNote) + "..." : note};
        fullMarks += note.isEmpty() ? 1 : 0;
        notRun += row.problem.isEmpty() || !row.isMarked ? 0 : 1;
    }
    QList<qsizetype> widths(rows[0].size());
    for (const QStringList& row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], std::min(row[column].size(), widestCell));
    }
    for (const QStringList& row : rows) {
        QString line;
        for (qsizetype column = 0; column < row.size(); ++column)
            line += row[column].leftJustified(widths[column]) + "  ";
        text += "\n" + std::string(withoutTrailingSpaces(line.toStdString()));
    }
    return text + "\n\n" + counted(std::ssize(grades.rows), "submission") + ": " + std::to_string(fullMarks) +
           " with all " + grades.info.points().text() + " points, " + std::to_string(notRun) +
           " that could not be run" +
           (grades.unmarkedCount() > 0 ? ", " + std::to_string(grades.unmarkedCount()) + " not marked\n"
                                       : "\n");
}

QByteArray csvOf(const ClassGrades& grades, CsvStyle style) {
    const bool hasCommas = style == CsvStyle::DecimalComma;
    const auto lineOf = [&](const QStringList& cells) { return cells.join(hasCommas ? ';' : ',') + "\r\n"; };
    QStringList heads{"submission"};
    for (const Check& check : grades.info.checks)
        heads << csvText(QString::fromStdString(check.name));
    // Without the byte-order mark Excel takes UTF-8 for the local code page.
    QString text = QChar(QChar::ByteOrderMark) + lineOf(heads << "total"
                                                              << "note");
    for (const Grade& row : grades.rows) {
        QStringList cells{csvText(row.name)};
        for (QString points : pointsOf(row)) // LibreOffice splits at both signs, so a comma needs its quotes.
            cells << csvText(points.replace('.', hasCommas ? ',' : '.'));
        text += lineOf(cells << csvText(row.note()));
    }
    return text.toUtf8();
}

QByteArray junitOf(const ClassGrades& grades) {
    std::vector<TestSuite> suites;
    suites.reserve(grades.rows.size());
    for (const Grade& row : grades.rows)
        suites.push_back({row.name, row.name, &row.checks});
    return junitReport(suites);
}

} // namespace serialglow
