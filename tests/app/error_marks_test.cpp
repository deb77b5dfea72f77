#include "app/links/error_marks.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class ErrorMarksTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void marksSurviveAnySplit() {
        const std::string_view stream("\x41\xFF\xFF\xFF\x00\xFF\x00\xFF\x00\x00\x42", 11);
        const std::vector<Symbol> expected{
            {0x41}, {0xFF}, {0xFF, LineError::Parity}, {0x00}, {0x00, LineError::Parity}, {0x42}};
        for (std::size_t split = 0; split <= stream.size(); ++split) {
            ErrorMarkDecoder decoder;
            std::vector<Symbol> symbols;
            for (const std::string_view part : {stream.substr(0, split), stream.substr(split)})
                decoder.decode(part, symbols, [] { return LineError::Parity; });
            QVERIFY(symbols == expected);
        }
    }

    void theDriversCountsTellTheErrorsApart() {
        const LineFormat even = lineFormat(9600, "8E1");
        LineErrorCounts accounted{5, 7};
        QCOMPARE(classifyLineError(even, LineErrorCounts{5, 8}, accounted), LineError::Parity);
        QCOMPARE(classifyLineError(even, LineErrorCounts{6, 8}, accounted), LineError::Framing);
        QCOMPARE(classifyLineError(even, LineErrorCounts{6, 9}, accounted), LineError::Parity);
        QCOMPARE(classifyLineError(even, std::nullopt, accounted), LineError::Parity);
        QCOMPARE(classifyLineError(lineFormat(9600, "8N2"), std::nullopt, accounted), LineError::Framing);
    }
};

const bool errorMarksRegistered = registerSuite<ErrorMarksTest>("error_marks_test");

} // namespace serialglow::test

#include "error_marks_test.moc"
