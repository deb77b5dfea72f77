#include "core/firmware/assembler/expression.h"
#include "core/firmware/assembler/translation.h"
#include "tests/support/suite.h"

#include <QRegularExpression>

namespace serialglow::test {

/// The expected values follow the AVR Assembler guide.
class AssemblerTest : public QObject {
    Q_OBJECT

    using Files = std::map<std::string, std::string>;

    static assembly::SourceText sourceNamed(const std::string& name, const Files& files) {
        return {{name, name, ""}, files.at(name)};
    }

    static assembly::FindInclude finderOf(const Files& files) {
        return [&files](const std::string& name, const DebugInfo::File&) {
            return files.contains(name) ? std::optional(sourceNamed(name, files)) : std::nullopt;
        };
    }

    static QString wordsOf(assembly::LexemeSpan lexemes) {
        QStringList words;
        for (const assembly::Lexeme& each : lexemes)
            words << QString::fromStdString(each.text);
        return words.join(' ');
    }

    /// Each statement of main.asm as "FILE:LINE WORDS".
    static QStringList preprocessed(const Files& files) {
        DebugInfo debug;
        const assembly::FindInclude find = finderOf(files);
        QStringList statements;
        for (const auto& [origin, lexemes] :
             assembly::Preprocessor(find, debug).read(sourceNamed("main.asm", files)))
            statements << QString("%1:%2 %3")
                              .arg(QString::fromStdString(debug.files[origin.file].name))
                              .arg(origin.number)
                              .arg(wordsOf(lexemes));
        return statements;
    }

    static assembly::Translation translated(const std::string& source) {
        const Files files{{"main.asm", source}, {"m32def.inc", ""}};
        return assembly::translateForAvra(sourceNamed("main.asm", files), finderOf(files));
    }

    static QString valueOf(const char* expression) {
        const auto onlyTen = [](const std::string& name) {
            return name == "TEN" ? std::optional(assembly::Number{10}) : std::nullopt;
        };
        const auto value = assembly::evaluate(assembly::splitLines(expression).front().lexemes, onlyTen);
        return value ? QString::number(value->whole) : "none";
    }

private Q_SLOTS:
    void anExpressionHasItsValue_data() {
        QTest::addColumn<QString>("value");
        const auto row = [](const char* expression, const char* value) {
            QTest::newRow(expression) << value;
        };
        row("$ff + 0xFF + 0b1010 + 010", "528");
        row("0b1100_1010", "202");
        row("'A' + '\\n'", "75");
        row("2 + 3 * 4", "14");
        row("1 << 2 + 1", "8");
        row("6 & 3 == 3", "0");
        row("10 - 3 - 2", "5");
        row("~0xF0 & 0xFF", "15");
        row("!TEN", "0");
        row("TEN > 2 ? 7 : 8", "7");
        row("1 << 40", "1099511627776");
        row("HIGH(0x123456)", "52");
        row("byte3(0x123456)", "18");
        row("hwrd(0x12345678)", "4660");
        row("exp2(4) + log2(17)", "20");
        row("7 / 2 * 2", "6");
        row("int(7.0 / 2 * 2)", "7");
        row("q7(-0.5)", "192");
        row("1 / 0", "none");
        row("ELEVEN", "none");
        row("(1 + 2", "none");
    }

    void anExpressionHasItsValue() { QTEST(valueOf(QTest::currentDataTag()), "value"); }

    void commentsAndContinuedLinesKeepTheLineNumbers() {
        const auto lines =
            assembly::splitLines("; one\r\nnop // two\r\n/* three\r\nfour */ .db 1, \\\r\n\"a;b\"\r\nret");
        QStringList found;
        for (const assembly::Line& line : lines)
            found << QString::number(line.number) + " " + wordsOf(line.lexemes);
        QCOMPARE(found, (QStringList{"2 nop", "4 .db 1 , a;b", "6 ret"}));
    }

    void aBadLexemeSaysWhatIsWrong() {
        const auto first = [](const char* text) {
            return wordsOf(assembly::splitLines(text).front().lexemes);
        };
        VERIFY_CONTAINS(first("09"), "a leading 0 means octal");
        VERIFY_CONTAINS(first("\"open"), "the closing quote is missing");
        VERIFY_CONTAINS(first("'ab'"), "is not one character");
    }

    void definesExpandAsInC() {
        QCOMPARE(
            preprocessed({{"main.asm", "#define BIT(n) (1 << n)\n#define REG(n) r ## n\n#define A A + 1\n"
                                       "ldi REG(16), BIT(3)\n.db A\n#undef A\n.db A"}}),
            (QStringList{"main.asm:4 ldi r16 , ( 1 << 3 )", "main.asm:5 .db A + 1", "main.asm:7 .db A"}));
    }

    void onlyTheFirstTrueBranchIsKept() {
        QCOMPARE(
            preprocessed({{"main.asm", "#define N 2\n#if N == 1\nsei\n#elif defined(N)\ncli\n#if 0\nwdr\n"
                                       "#endif\n#elif 1\nnop\n#else\nret\n#endif"}}),
            QStringList{"main.asm:5 cli"});
    }

    void anIncludedStatementNamesItsOwnFile() {
        QCOMPARE(preprocessed({{"main.asm", ".include \"m32def.inc\"\nsei\n.include \"a.inc\"\nret"},
                               {"a.inc", "\nnop\n.exit\nwdr"}}),
                 (QStringList{"main.asm:2 sei", "a.inc:2 nop", "main.asm:4 ret"}));
    }

    void aPreprocessorErrorNamesItsLine() {
        const auto errorIn = [](const char* source) {
            return errorOf([&] { preprocessed({{"main.asm", source}}); });
        };
        VERIFY_CONTAINS(errorIn("nop\n#else"), "main.asm:2: #else has no #if");
        VERIFY_CONTAINS(errorIn("#if 1\nnop"), "main.asm:2: an #endif is missing");
        VERIFY_CONTAINS(errorIn("\n\n#defin A"), "main.asm:3: unknown directive");
    }

    void labelsAreSortedByTheirSegment() {
        const assembly::Translation result = translated(".dseg\nCount: .byte 1\n.cseg\nStart: rjmp start");
        QCOMPARE(result.dataLabels, std::set<std::string>{"count"});
        QCOMPARE(result.codeLabels, std::set<std::string>{"start"});
    }

    void eachTranslatedLineLeadsBackToItsSource() {
        const assembly::Translation result = translated("; a comment\n\nnop\n\nsleep");
        const QStringList lines = QString::fromStdString(result.text).split('\n');
        const qsizetype index = lines.indexOf(QRegularExpression(R"(\s*sleep\s*)"));
        QVERIFY(index >= 0);
        QCOMPARE(result.origins.at(index).number, 5U);
    }
};

const bool assemblerRegistered = registerSuite<AssemblerTest>("assembler_test");

} // namespace serialglow::test

#include "assembler_test.moc"
