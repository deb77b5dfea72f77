#pragma once

#include "core/firmware/source_words.h"

#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

/// What is known of a program besides its bytes. Any part may be missing.
struct DebugInfo {
    enum class Language : std::uint8_t { Unknown, Assembly, C };

    struct File {
        std::string recorded; ///< The path that the tool wrote, often on another machine.
        std::string name;     ///< The name to use in messages.
        std::string path;     ///< The path on this machine. Empty if the file was not found.
        std::shared_ptr<const SourceWords> words{}; ///< Null if the file was not read.
    };

    struct Line {
        std::uint32_t file = 0;
        std::uint32_t number = 0; ///< 0 where it is not known.

        bool operator==(const Line&) const = default;
    };

    struct Symbol {
        std::string name;
        std::uint32_t size = 0; ///< In bytes; 0 if it is not known.
    };

    /// A `.def`. It applies from the word address `from` on.
    struct RegisterName {
        std::string name;
        unsigned number = 0;
        unsigned from = 0;
    };

    static constexpr std::size_t mostFiles = 1000;

    /// Adds the file if it is new. Throws InputError if there are more than `mostFiles`.
    std::uint32_t indexOfFile(std::string_view recorded);
    /// Sets the line of the word addresses from `begin` up to `end`. Addresses beyond the flash are ignored.
    void setLines(std::uint64_t begin, std::uint64_t end, Line line);
    Line lineAt(unsigned wordAddress) const {
        return wordAddress < lines.size() ? lines[wordAddress] : Line{};
    }
    /// The file of the program's first line, if any line is known.
    const File* firstFile() const;

    Language language = Language::Unknown;
    std::string chip; ///< In lower case, such as "atmega16".
    std::vector<File> files;
    std::vector<Line> lines;
    std::map<unsigned, Symbol> labels;    ///< By word address.
    std::map<unsigned, Symbol> variables; ///< By data address.
    std::set<unsigned> tableWords;        ///< The word addresses in flash that hold data.
    std::map<unsigned, Symbol> tables;    ///< C's variables in flash, by byte address.
    std::vector<RegisterName> registerNames;
    /// The data addresses of C's .noinit section. A program reads those bytes on purpose without writing them
    /// first.
    unsigned keptFrom = 0;
    unsigned keptTo = 0;

    /// Throws InputError after too many steps. A damaged file could otherwise keep a reader busy for hours.
    void countWork(std::uint64_t steps);
    std::uint64_t workDone = 0;
};

/// The part after the last slash or backslash.
std::string_view baseName(std::string_view path);

/// Whether it belongs to avr-libc or to the compiler, and so is not the student's.
bool isLibraryFile(std::string_view path);

/// "atmega324pa" for ".../m324PAdef.inc". Empty if the path is not a device's include file.
std::string chipOfInclude(std::string_view path);

bool isAtmega32(std::string_view chip);

} // namespace serialglow
