#include "core/avr/peripherals/registers.h"
#include "core/firmware/formats/byte_reader.h"
#include "core/firmware/formats/program_readers.h"

namespace serialglow {

bool isObjectFile(std::span<const std::uint8_t> file) {
    constexpr std::string_view signature = "AVR Object File";
    constexpr std::size_t position = 10;
    return file.size() >= position + signature.size() &&
           std::ranges::equal(file.subspan(position, signature.size()), signature);
}

Program readObjectFile(std::span<const std::uint8_t> file) {
    constexpr int recordWithoutLine = 7;
    const ByteReader whole(file);
    ByteReader header = whole;
    const std::uint64_t namesAt = header.bigEndian(4);
    const std::uint64_t recordsAt = header.bigEndian(4);
    // The newer version of the format has three bytes for a line number.
    const int lineSize = header.byte() - recordWithoutLine;
    if (namesAt < recordsAt || (lineSize != 2 && lineSize != 3))
        throw InputError("the object file's header is damaged; build the file again");

    Program program;
    DebugInfo& debug = program.debug;
    debug.language = DebugInfo::Language::Assembly;
    std::vector<std::uint32_t> files(header.byte());
    ByteReader names = whole.at(namesAt);
    for (std::uint32_t& index : files) {
        const std::string name = names.text();
        index = debug.indexOfFile(name);
        if (debug.chip.empty())
            debug.chip = chipOfInclude(name);
    }
    for (ByteReader records(whole.at(recordsAt).take(namesAt - recordsAt)); !records.atEnd();) {
        const std::uint64_t address = records.bigEndian(3);
        const auto word = static_cast<unsigned>(records.bigEndian(2));
        const std::size_t source = records.byte();
        const auto line = static_cast<std::uint32_t>(records.bigEndian(lineSize));
        records.byte(); // Whether it came from a macro.
        program.storeCode(2 * address, std::array{avr::lowByte(word), avr::highByte(word)});
        if (source < files.size())
            debug.setLines(address, address + 1, {files[source], line});
    }
    program.requireCode();
    return program;
}

} // namespace serialglow
