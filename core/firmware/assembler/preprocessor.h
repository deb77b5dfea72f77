#pragma once

#include "core/base/problem.h"
#include "core/firmware/assembler/defines.h"
#include "core/firmware/debug_info.h"

#include <functional>

namespace serialglow::assembly {

struct SourceText {
    DebugInfo::File file;
    std::string content;
};

/// Empty if there is no such file. May throw InputError.
using FindInclude =
    std::function<std::optional<SourceText>(const std::string& name, const DebugInfo::File& from)>;

struct Statement {
    DebugInfo::Line origin;
    Lexemes lexemes;
};

struct DeviceInclude {
    std::string name;
    DebugInfo::Line origin;
};

/// Carries out the # directives, .include and #include. The include file of a device is only recorded, not
/// read.
class Preprocessor {
public:
    /// The files that it reads are added to `debug`.
    Preprocessor(const FindInclude& find, DebugInfo& debug);

    /// Throws BuildError.
    std::vector<Statement> read(const SourceText& source);

    const std::vector<DeviceInclude>& deviceIncludes() const { return deviceIncludes_; }

private:
    struct Condition {
        bool holds;
        bool isSettled; ///< An earlier branch was taken, so no later one can be.
    };

    void readFile(const SourceText& source);
    /// Returns the file to include, if any.
    std::optional<SourceText> takeLine(LexemeSpan line, DebugInfo::Line origin);
    bool takeCondition(const std::string& directive, LexemeSpan rest);
    bool holds(const std::string& directive, LexemeSpan rest);
    std::optional<SourceText> include(LexemeSpan rest, DebugInfo::Line origin);
    void add(DebugInfo::Line origin, Lexemes lexemes);

    const FindInclude& find_;
    DebugInfo& debug_;
    Defines defines_;
    std::vector<Condition> conditions_;
    std::vector<std::uint32_t> openFiles_;
    std::size_t bytesRead_ = 0;
    std::vector<DeviceInclude> deviceIncludes_;
    std::vector<Statement> statements_;
};

Problem problemAt(const DebugInfo& debug, DebugInfo::Line line, std::string text);

} // namespace serialglow::assembly
