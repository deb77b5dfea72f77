#include "core/firmware/assembler/translation.h"

#include "core/base/scanning.h"
#include "core/firmware/assembler/constants.h"

#include <algorithm>

namespace serialglow::assembly {
namespace {

/// The names that a program gives a meaning itself.
struct OwnNames {
    explicit OwnNames(const std::vector<Statement>& statements) {
        for (const Statement& statement : statements) {
            LexemeSpan line = statement.lexemes;
            for (const std::string& label : takeLabels(line))
                values.insert(lowerCase(label));
            if (line.size() < 2)
                continue;
            if (isOneOf(line[0].text, {".equ", ".set", ".def"}))
                values.insert(lowerCase(line[1].text));
            else if (line[0].is(".macro"))
                macros.insert(lowerCase(line[1].text));
            else if (line[0].is(".device") && device.empty())
                device = line[1].text;
        }
    }

    std::set<std::string> values;
    std::set<std::string> macros;
    std::string device;
};

class Writer {
public:
    Writer(Translation& out, const std::vector<Statement>& statements)
        : out_(out), names_(statements), constants_(statements, names_.values) {
        origin_ = {0, 1};
        write(".device " +
              (names_.device.empty() || isAtmega32(lowerCase(names_.device)) ? "ATmega32" : names_.device));
        for (const Statement& statement : statements) {
            origin_ = statement.origin;
            try {
                translate(statement);
            } catch (const InputError& error) {
                throw BuildError(problemAt(out_.debug, origin_, error.what()));
            }
        }
    }

private:
    void write(const std::string& line) {
        constexpr std::size_t mostLines = 65'000; // The object file counts them in 16 bits.
        constexpr std::size_t longestLine = 1000; // Of avra's 4096, a macro's arguments need room too.
        if (out_.origins.size() == mostLines)
            throw InputError("the program has more than 65000 statements");
        if (line.size() > longestLine)
            throw InputError("the statement is longer than 1000 characters");
        // avra would end the line at such a character.
        if (line.find_first_of(std::string_view("\f\0", 2)) != std::string::npos)
            throw InputError("the text has a control character; write its code as a number");
        out_.text.append(line).append("\n");
        out_.origins.push_back(origin_);
    }

    void writeMessage(const std::string& directive, std::string text) {
        std::erase_if(
            text, [](char each) { return each == '"' || each == '%' || each == '\\' || isControl(each); });
        write(directive + " \"" + text.substr(0, 300) + "\"");
    }

    void translate(const Statement& statement) {
        LexemeSpan line = statement.lexemes;
        if (const auto bad = std::ranges::find(line, Lexeme::Kind::Mistake, &Lexeme::kind); bad != line.end())
            return writeMessage(".error", bad->text);
        for (const std::string& label : takeLabels(line)) {
            if (segmentLabels_ != nullptr)
                segmentLabels_->insert(lowerCase(label));
            write(label + ":");
        }
        if (line.empty() || constants_.isFilledIn(statement))
            return;
        const std::string verb = lowerCase(line.front().text);
        const Lexemes rest = constants_.filledIn(line.subspan(1));
        if (verb.starts_with('.'))
            translateDirective(verb, rest);
        else if (names_.macros.contains(verb))
            translateMacroCall(line.front().text, rest);
        else
            translateInstruction(textOf(line.first(1)), rest);
    }

    void translateDirective(const std::string& verb, LexemeSpan rest) {
        if (isOneOf(verb, {".cseg", ".dseg", ".eseg"}))
            segmentLabels_ =
                verb == ".cseg" ? &out_.codeLabels : (verb == ".dseg" ? &out_.dataLabels : nullptr);
        if (isOneOf(verb,
                    {".device", ".includepath", ".list", ".nolist", ".listmac", ".message", ".warning"}))
            return;
        if (verb.starts_with(".include")) // The preprocessor has taken all others.
            writeMessage(".error", "write .include itself, and not through a #define");
        else if (verb == ".error")
            writeMessage(verb, rest.empty() ? verb : rest.front().text);
        else if (isOneOf(verb, {".db", ".dw", ".dd", ".dq"}))
            translateData(verb, rest);
        else if (isOneOf(verb, {".equ", ".set"}) && rest.size() > 2 && rest[1].is("="))
            write(verb + " " + rest[0].text + "=" + constants_.folded(rest.subspan(2)));
        else if (isOneOf(verb, {".if", ".elif", ".org", ".byte"}))
            write(verb + " " + constants_.folded(rest));
        else
            write(verb + " " + textOf(rest));
    }

    void translateData(const std::string& verb, LexemeSpan rest) {
        std::vector<std::string> items;
        for (const LexemeSpan operand : splitOperands(rest)) {
            if (operand.size() == 1 && operand[0].kind == Lexeme::Kind::String && verb == ".db") {
                for (const char each : operand[0].text)
                    items.push_back(std::to_string(static_cast<std::uint8_t>(each)));
            } else if (verb == ".dd" || verb == ".dq") {
                const std::optional<Number> value = constants_.valueOf(operand);
                for (int shift = 0; shift < (verb == ".dd" ? 32 : 64); shift += 16)
                    items.push_back(value        ? std::to_string(value->whole >> shift & 0xFFFF)
                                    : shift < 32 ? (shift == 0 ? "lwrd(" : "hwrd(") + textOf(operand) + ")"
                                                 : "0");
            } else if (!operand.empty()) {
                items.push_back(constants_.folded(operand));
            }
        }
        // An even number to a line, as each line is padded to whole words. A macro's argument may be a text
        // of any length, so such a line stays whole.
        const bool hasArgument =
            std::ranges::any_of(items, [](const std::string& item) { return item.starts_with('@'); });
        const std::size_t perLine = hasArgument ? items.size() : 8;
        for (auto first = items.begin(); first != items.end();) {
            const auto last = first + std::min<std::ptrdiff_t>(perLine, items.end() - first);
            write((verb == ".db" ? ".db " : ".dw ") + joined({first, last}, ","));
            first = last;
        }
    }

    /// The arguments are pasted in as text, so they must not be computed first.
    void translateMacroCall(const std::string& name, LexemeSpan rest) {
        const std::string arguments = textOf(rest);
        write(arguments == "[]" || arguments == "()" ? name : name + " " + arguments);
    }

    void translateInstruction(std::string verb, LexemeSpan rest) {
        std::vector<std::string> operands;
        for (const LexemeSpan operand : splitOperands(rest)) {
            std::string text = constants_.folded(operand);
            // Atmel's assembler takes ~0x80 for a byte, and avra would warn of it.
            if (const auto value = constants_.valueOf(operand);
                value && value->whole < 0 && value->whole >= -256 &&
                isOneOf(verb, {"ldi", "andi", "ori", "subi", "sbci", "cpi", "sbr", "cbr"}))
                text = std::to_string(value->whole & 0xFF);
            if (isOneOf(verb, {"adiw", "sbiw", "movw"}) && isOneOf(text, {"x", "y", "z"}))
                text += "L";
            if (isOneOf(verb, {"ldd", "std"}) && isOneOf(text, {"y", "z"}))
                text += "+0";
            if (isOneOf(verb, {"ld", "st"}) && text.size() > 2 && isOneOf(text.substr(0, 2), {"y+", "z+"}))
                verb += "d";
            operands.push_back(std::move(text));
        }
        write(verb + " " + joined({operands.begin(), operands.end()}, ","));
    }

    Translation& out_;
    OwnNames names_;
    Constants constants_;
    DebugInfo::Line origin_;
    std::set<std::string>* segmentLabels_ = &out_.codeLabels;
};

/// The ATmega32's, unless the program asks only for another's.
DeviceInclude chosenDevice(const std::vector<DeviceInclude>& includes) {
    const auto ours = std::ranges::find_if(
        includes, [](const DeviceInclude& each) { return isAtmega32(chipOfInclude(each.name)); });
    if (ours == includes.end() && !includes.empty())
        return includes.front();
    return {"m32def.inc", ours == includes.end() ? DebugInfo::Line{0, 1} : ours->origin};
}

} // namespace

Translation translateForAvra(const SourceText& entry, const FindInclude& find) {
    Translation out;
    Preprocessor preprocessor(find, out.debug);
    const std::vector<Statement> own = preprocessor.read(entry);
    const OwnNames names(own);
    const bool isImplied = preprocessor.deviceIncludes().empty();
    const DeviceInclude device = chosenDevice(preprocessor.deviceIncludes());
    out.debug.chip =
        isImplied && !names.device.empty() ? lowerCase(names.device) : chipOfInclude(device.name);
    out.debug.language = DebugInfo::Language::Assembly;

    const std::optional<SourceText> definitions = find(device.name, out.debug.files[device.origin.file]);
    if (!definitions)
        throw BuildError(problemAt(out.debug, device.origin,
                                   isAtmega32(out.debug.chip)
                                       ? "avra's m32def.inc is not found; install the package avra again"
                                       : quote(device.name) + " is for the " + out.debug.chip +
                                             ", and the board has an ATmega32; include \"m32def.inc\""));
    // First, wherever the program has it. Where Studio supplies it, it must not clash with a program that
    // defines the registers itself, as CodeVision's do.
    std::vector<Statement> all = preprocessor.read(*definitions);
    std::erase_if(all, [&](const Statement& each) {
        return isImplied && each.lexemes.size() > 1 && names.values.contains(lowerCase(each.lexemes[1].text));
    });
    all.insert(all.end(), own.begin(), own.end());
    const Writer writer(out, all);
    return out;
}

} // namespace serialglow::assembly
