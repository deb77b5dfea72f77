#include "core/firmware/formats/program_readers.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class IntelHexTest : public QObject {
    Q_OBJECT

    static Program read(const QString& text) {
        StringLines lines(text.toStdString());
        return readIntelHex(lines);
    }

private Q_SLOTS:
    void loadsEveryChunk() {
        const Program program = read(":020000020000FC\r\n:02000000FFCF30\r\n\r\n" // 0000: FF CF
                                     ":020000020100FB\n:01000400aa51\n"           // segment 0100: AA at 1004
                                     ":02000004008179\n"                          // EEPROM
                                     ":0100020055A8\n:0400000300000000F9\n:00000001FF\n");
        QCOMPARE(program.flash[1], 0xCF);
        QCOMPARE(program.flash[2], 0xFF);
        QCOMPARE(program.flash[0x1004], 0xAA);
        QCOMPARE(program.eeprom[2], 0x55);
    }

    void theLastByteOfFlashFits() { QCOMPARE(read(":017FFF00126F\n:00000001FF").flash.back(), 0x12); }

    void damageIsNamed_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) {
            QTest::newRow(message) << text << message;
        };
        row(":02000000FFCF30\n:02000200FFCF30\n:00000001FF",
            "2: bad checksum: the record says 30 but its bytes give 2E");
        row(":02000000FFCF30\n", "1: the file is cut off");
        row(":02000000FFC", "1: the record is cut off");
        row(":02000000FFCG30", "not a hex digit");
        row(":01800000126D\n:00000001FF", "1: the program is too large");
        row(":020000040001F9\n:0100000012ED", "2: the program is too large");
        row(":00000001FF", "holds no program");
        row("int main() {}", "neither Intel HEX");
        row("", "the file is empty");
    }

    void damageIsNamed() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { read(text); }), message);
    }
};

const bool intelHexRegistered = registerSuite<IntelHexTest>("intel_hex_test");

} // namespace serialglow::test

#include "intel_hex_test.moc"
