#include "core/firmware/formats/program_readers.h"

#include <algorithm>
#include <numeric>

namespace serialglow {
namespace {

enum class RecordType : std::uint8_t { Data, End, SegmentAddress, SegmentStart, LinearAddress, LinearStart };

/// Count, two address bytes and type come before the data; the checksum comes after.
constexpr std::size_t recordHeader = 4;

Bytes checkedRecord(std::string_view line) {
    if (!line.starts_with(':'))
        throw InputError("this is neither Intel HEX, whose lines start with a colon, nor ELF; give a .asm, "
                         ".c, .obj, .hex or .elf file, or a project's folder");
    line.remove_prefix(1);
    Bytes record;
    if (!appendPackedHex(line.substr(0, line.size() / 2 * 2), record))
        throw InputError("the record has a character that is not a hex digit; build the file again");
    if (record.empty() || record.size() < recordHeader + record[0] + 1)
        throw InputError("the record is cut off; build or copy the file again");
    if (line.size() > 2 * (recordHeader + record[0] + 1))
        throw InputError("the record is longer than its count says; build the file again");
    const auto right = static_cast<std::uint8_t>(-std::accumulate(record.begin(), record.end() - 1, 0));
    if (right != record.back())
        throw InputError("bad checksum: the record says " + hexText(record.back()) + " but its bytes give " +
                         hexText(right) + "; build the file again");
    return record;
}

enum class Memory : std::uint8_t { Flash, Eeprom };

Program readRecords(LineSource& lines, Memory memory) {
    Program program;
    std::uint64_t base = 0;
    std::int64_t lineNumber = 1;
    try {
        for (; const auto line = lines.nextLine(); ++lineNumber) {
            if (trimmed(*line).empty())
                continue;
            const Bytes record = checkedRecord(trimmed(*line));
            const auto data = std::span(record).subspan(recordHeader, record[0]);
            const auto type = static_cast<RecordType>(record[3]);
            if (type == RecordType::End) {
                if (memory == Memory::Flash)
                    program.requireCode();
                return program;
            }
            const std::uint64_t address = base + (record[1] * 256U + record[2]);
            // avr-objcopy leaves the EEPROM's data at its high address unless it is told otherwise.
            const bool isOffset = memory == Memory::Eeprom && address < Program::eepromStart;
            if (type == RecordType::Data)
                program.store(isOffset ? Program::eepromStart +
                                             std::min<std::uint64_t>(address, Program::eepromSize)
                                       : address,
                              data);
            else if ((type == RecordType::SegmentAddress || type == RecordType::LinearAddress) &&
                     data.size() == 2)
                base = std::uint64_t{data[0] * 256U + data[1]}
                       << (type == RecordType::LinearAddress ? 16 : 4);
            else if (type != RecordType::SegmentStart && type != RecordType::LinearStart)
                throw InputError("the record of type " + hexText(record[3]) + " is not valid Intel HEX");
        }
    } catch (const InputError& error) {
        throw InputError(error.what(), lineNumber);
    }
    if (lineNumber == 1 && memory == Memory::Eeprom)
        return program;
    throw InputError(lineNumber == 1 ? "the file is empty"
                                     : "the file is cut off: its end record (:00000001FF) is missing",
                     lineNumber - 1);
}

} // namespace

Program readIntelHex(LineSource& lines) {
    return readRecords(lines, Memory::Flash);
}

Program readEepromHex(LineSource& lines) {
    return readRecords(lines, Memory::Eeprom);
}

} // namespace serialglow
