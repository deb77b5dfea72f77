#include "core/firmware/formats/program_readers.h"
#include "tests/support/suite.h"

namespace serialglow::test {

/// The files are put together here, field by field, from the ELF and DWARF standards.
class ElfTest : public QObject {
    Q_OBJECT

    static QByteArray number(std::uint64_t value, int size) {
        QByteArray bytes;
        for (int index = 0; index < size; ++index)
            bytes += static_cast<char>(value >> (8 * index));
        return bytes;
    }

    static QByteArray words(std::initializer_list<std::int64_t> values) {
        QByteArray bytes;
        for (const std::int64_t value : values)
            bytes += number(value, 4);
        return bytes;
    }

    static QByteArray hex(const char* digits) { return QByteArray::fromHex(digits); }
    static QByteArray string(const char* text) { return QByteArray(text) + '\0'; }
    static QByteArray withLength(const QByteArray& bytes) { return number(bytes.size(), 4) + bytes; }

    struct Builder {
        QByteArray file() const {
            constexpr int headerSize = 52;
            QByteArray contents;
            const auto place = [&](const QByteArray& bytes) {
                return headerSize + contents.append(bytes).size() - bytes.size();
            };
            QByteArray segmentTable;
            for (const auto& [address, bytes] : segments)
                segmentTable += words({1, place(bytes), 0, address, bytes.size(), bytes.size(), 0, 0});
            QByteArray names = string("");
            QByteArray sectionTable(40, '\0');
            for (const auto& [name, bytes] : sections) {
                sectionTable += words({names.size(), 1, 0, 0, place(bytes), bytes.size(), 0, 0, 0, 0});
                names += string(name.c_str());
            }
            sectionTable += words({0, 3, 0, 0, place(names), names.size(), 0, 0, 0, 0});
            const QByteArray header =
                hex("7F454C46 01 01 01 000000000000000000") + number(type, 2) + number(machine, 2) +
                words({1, 0, place(segmentTable), place(sectionTable), family}) + number(headerSize, 2) +
                number(32, 2) + number(segments.size(), 2) + number(40, 2) + number(sections.size() + 2, 2) +
                number(sections.size() + 1, 2);
            return header + contents;
        }

        int type = 2;     // Executable.
        int machine = 83; // AVR.
        int family = 5;
        std::map<std::int64_t, QByteArray> segments{{0, hex("FFCF")}};
        std::map<std::string, QByteArray> sections{};
    };

    static Program read(const QByteArray& file) {
        return readElf(std::vector<std::uint8_t>(file.begin(), file.end()));
    }

    /// The line base is -5, the line range 14, and the first special opcode 13.
    static QByteArray lineTable(int version, const QByteArray& program) {
        const QByteArray paths = version < 5
                                     ? string("/usr/lib/avr/include") + '\0' + string("main.c") +
                                           hex("00 00 00") + string("delay.h") + hex("01 00 00") + '\0'
                                     : hex("01 01 08 02") + string("") + string("/usr/lib/avr/include") +
                                           hex("02 01 08 02 0B 03") + string("main.c") + '\0' +
                                           string("main.c") + '\0' + string("delay.h") + '\1';
        const QByteArray header = hex(version < 4 ? "02 01" : "02 01 01") +
                                  hex("FB 0E 0D 00 01 01 01 01 00 00 00 01 00 00 01") + paths;
        return withLength(number(version, 2) + hex(version < 5 ? "" : "04 00") + withLength(header) +
                          program);
    }

    /// Words 8 and 9 are main.c:10, word 10 is main.c:12, and word 11 is in delay.h.
    static QByteArray lineProgram() {
        return hex("00 05 02 10000000" // Set the address to 0x10.
                   "03 09 01"          // Advance the line by 9, and add a row.
                   "30"                // Special: advance by 2 instructions and 2 lines.
                   "04 02 20"          // Set file 2. Special: advance by 1 instruction.
                   "02 01 00 01 01");  // Advance by 1 instruction, and end the sequence.
    }

    static QString linesOf(const Builder& elf) {
        const DebugInfo debug = read(elf.file()).debug;
        QStringList lines;
        for (unsigned word = 7; word <= 12; ++word) {
            const DebugInfo::Line line = debug.lineAt(word);
            lines << (line.number == 0 ? "-"
                                       : QString::fromStdString(debug.files.at(line.file).name) + ":" +
                                             QString::number(line.number));
        }
        return lines.join(' ');
    }

private Q_SLOTS:
    void segmentsGoToFlashAndEeprom() {
        const Program program =
            read(Builder{.segments = {{0, hex("0C94")}, {0x7FFF, hex("12")}, {0x810003, hex("55")}}}.file());
        QCOMPARE(program.flash[1], 0x94);
        QCOMPARE(program.flash[2], 0xFF);
        QCOMPARE(program.flash.back(), 0x12);
        QCOMPARE(program.eeprom[3], 0x55);
    }

    void aFileThatCannotRunSaysWhy() {
        const auto errorIn = [](const Builder& elf) { return errorOf([&] { read(elf.file()); }); };
        VERIFY_CONTAINS(errorIn({.machine = 40}), "not for an AVR chip");
        VERIFY_CONTAINS(errorIn({.type = 1}), "not a linked program");
        VERIFY_CONTAINS(errorIn({.family = 6}), "avr6 family");
        VERIFY_CONTAINS(errorIn({.segments = {{0x7FFF, hex("1234")}}}), "too large");
        VERIFY_CONTAINS(errorIn({.segments = {}}), "no program");
    }

    void aFileThatIsCutAnywhereIsRefused() {
        const QByteArray file = Builder().file();
        for (qsizetype size = 0; size < file.size(); ++size)
            VERIFY_CONTAINS(errorOf([&] { read(file.first(size)); }), "cut off");
    }

    void symbolsBecomeLabelsAndVariables() {
        const QByteArray function = hex("12 00 0100"), object = hex("11 00 0100"),
                         undefined = hex("12 00 0000");
        const DebugInfo debug =
            read(Builder{.sections = {{".strtab",
                                       string("") + string("main") + string("ticks.12") + string("font")},
                                      {".symtab", words({1, 0x6C, 8}) + function + words({6, 0x800060, 2}) +
                                                      object + words({15, 0x54, 3}) + object +
                                                      words({1, 0x80, 0}) + undefined}}}
                     .file())
                .debug;
        QCOMPARE(debug.labels.size(), 2U);
        QCOMPARE(debug.labels.at(0x36).name, "main");
        QCOMPARE(debug.labels.at(0x2A).name, "font");
        QCOMPARE(debug.tableWords, (std::set<unsigned>{0x2A, 0x2B}));
        QCOMPARE(debug.variables.at(0x60).name, "ticks");
        QCOMPARE(debug.variables.at(0x60).size, 2U);
    }

    void everyDwarfVersionGivesTheStudentsLines() {
        for (int version = 2; version <= 5; ++version)
            QCOMPARE(linesOf({.sections = {{".debug_line", lineTable(version, lineProgram())}}}),
                     "- main.c:10 main.c:10 main.c:12 - -");
    }

    void inlinedLibraryCodeGetsTheLineOfItsCall() {
        // A compile unit with its line table, and an inlined subroutine with its addresses, file and line.
        const QByteArray abbreviations = hex("01 11 01 1006 0000  02 1D 00 1101 1206 580B 590B 0000  00");
        const QByteArray unit =
            withLength(hex("0400 00000000 04  01 00000000  02 16000000 02000000 01 0D  00"));
        QCOMPARE(linesOf({.sections = {{".debug_line", lineTable(4, lineProgram())},
                                       {".debug_abbrev", abbreviations},
                                       {".debug_info", unit}}}),
                 "- main.c:10 main.c:10 main.c:12 main.c:13 -");
    }

    void damagedDebugInformationDoesNotStopTheProgram() {
        const QByteArray tables = lineTable(4, lineProgram()) + lineTable(9, lineProgram());
        QCOMPARE(linesOf({.sections = {{".debug_line", tables}}}), "- main.c:10 main.c:10 main.c:12 - -");
    }
};

const bool elfRegistered = registerSuite<ElfTest>("elf_test");

} // namespace serialglow::test

#include "elf_test.moc"
