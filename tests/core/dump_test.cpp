#include "core/dump/dump_reader.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class DumpTest : public QObject {
    Q_OBJECT

    static QString read(const QString& text) {
        StringLines lines(text.toStdString());
        return QString::fromStdString(hexText(readDump(lines)));
    }

private Q_SLOTS:
    void whatPeoplePaste_data() {
        QTest::addColumn<QString>("text");
        for (const char* text : {
                 "80 77 24 0B",
                 "80,77,\n24\t0b # a comment",
                 "8077240b",
                 "0x8077240B",
                 "80:77:24:0b",
                 "80-77-24-0B",
                 "0x80 $77 24h 0b00001011",
                 "const uint8_t frame[4] = { 0x80, 119, '$', 0b1011 };",
                 "#include <stdint.h>\nuint8_t f[] PROGMEM =\n{\n 0x80u, 0x77, 36, 11\n};",
                 "{ 0x80, /* 0x99,\n 0x98 */ 0x77, // 0x97\n 36, 11 }",
                 "unsigned char f[] = {\n  0x80, 0x77, 0x24, 0x0b\n};\nunsigned int f_len = 4;",
                 ".org $100\nframe:\n  .db $80, 0x77 ; 99\nmore: .DB \"$\", 11",
                 "b'\\x80w$\\x0b'",
                 "\\x80\\x77\\x24\\x0b",
                 "bytes([128, 119, 36, 11])",
                 "00000000: 8077 240b                                .w$.",
                 "00000000: 8077 240b .w$.",
                 "00000000: 10000000 01110111 00100100 00001011                    .w$.",
                 "00000000  80 77 24 0b                                       |.w$.|\n00000004",
             })
            QTest::newRow(text) << text;
    }

    void whatPeoplePaste() {
        QFETCH(QString, text);
        QCOMPARE(read(text), "80 77 24 0B");
    }

    void theTextColumnIsNeverReadAsBytes() {
        QCOMPARE(read("00000000: 3132 3334                                1234"), "31 32 33 34");
        QCOMPARE(read("00000000  31 32 20 7c                                       |12 ||\n00000004"),
                 "31 32 20 7C");
    }

    void aStarRepeatsTheLine() {
        QCOMPARE(read("00000000  41 42  |AB|\n*\n00000006  43  |C|\n00000007"), "41 42 41 42 41 42 43");
    }

    void nothingIsGuessed_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) {
            QTest::newRow(text) << text << message;
        };
        row("80 77\n80 7", "2: '7' is not hex");
        row("hello", "1: 'hello' is not hex");
        row("# nothing", "no bytes");
        row("00000101 01111001", "could be binary or hex");
        row("{ 256 }", "'256' is not a byte");
        row("{ 010 }", "could be octal");
        row("{ 1, 2", "cut off");
        row("0000000 7780 0b24", "swap bytes");
        row("00000000: 4142  AB\n00000010: 43  C", "2: the offset does not follow");
        row("00000000  41 42  |AB|\n*", "ends in *");
        row("00000000  41 42  |AB|\n*\nfffffffe", "limit of 16 MiB");
    }

    void nothingIsGuessed() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { read(text); }), message);
    }
};

const bool dumpRegistered = registerSuite<DumpTest>("dump_test");

} // namespace serialglow::test

#include "dump_test.moc"
