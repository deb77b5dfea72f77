#include "core/dump/dump_reader.h"

#include "core/dump/listing.h"
#include "core/scenario/tokens.h"

#include <algorithm>

namespace serialglow {
namespace {

/// What a bare number means depends on where it stands.
enum class Context : std::uint8_t { Hex, Source };

bool isMark(const Token& token, char mark) {
    return token.is({&mark, 1});
}

constexpr std::string_view marks = "{}[]()=;:";

class DumpReader {
public:
    void readLine(std::string_view line) {
        if (!inComment_ && depth_ == 0 && listing_.read(line, bytes_)) {
            sawUnambiguous_ = true;
            return;
        }
        const std::vector<Token> tokens = split(line);
        const auto directive = std::ranges::find_if(
            tokens, [](const Token& token) { return token.is(".db") || token.is(".byte"); });
        if (directive != tokens.end()) {
            sawUnambiguous_ = true;
            for (auto token = directive + 1; token != tokens.end(); ++token)
                readValue(*token, Context::Source);
        } else if (!isAssemblerScaffolding(tokens)) {
            readTokens(tokens);
        }
    }

    std::size_t size() const { return bytes_.size(); }

    Bytes finish() {
        listing_.finish();
        if (depth_ > 0 || inComment_)
            throw InputError(inComment_ ? "a /* comment is never closed"
                                        : "the array is cut off: its closing bracket is missing");
        if (bytes_.empty())
            throw InputError(
                "there are no bytes in it; paste hex such as 80 77 24, or use --binary for raw bytes");
        if (!sawUnambiguous_)
            throw InputError(
                "groups of eight 0s and 1s could be binary or hex; write 0b before each binary byte, "
                "or put spaces between hex pairs");
        return std::move(bytes_);
    }

private:
    /// Words, quoted texts and marks, without comments. Commas only separate.
    std::vector<Token> split(std::string_view line) {
        std::vector<Token> tokens;
        while (!line.empty()) {
            if (inComment_) {
                const std::size_t end = line.find("*/");
                inComment_ = end == std::string_view::npos;
                line.remove_prefix(inComment_ ? line.size() : end + 2);
            } else if (line.starts_with("/*")) {
                inComment_ = true;
                line.remove_prefix(2);
            } else if (line.starts_with("//") || line.front() == '#' || line.front() == ';') {
                break;
            } else if (const std::size_t gap = line.front() == ',' ? 1 : leadingSpace(line)) {
                line.remove_prefix(gap);
            } else if (line.starts_with("b'") || line.starts_with("b\"")) { // Python's bytes.
                line.remove_prefix(1);
            } else if (const auto text = takeQuoted(line)) {
                tokens.push_back(*text);
            } else {
                tokens.push_back({line.substr(0, wordLength(line))});
                line.remove_prefix(tokens.back().source.size());
            }
        }
        return tokens;
    }

    static std::size_t wordLength(std::string_view text) {
        const auto ends = [](char each) {
            return each == ',' || each == '/' || each == '#' || marks.find(each) != std::string_view::npos;
        };
        std::size_t length = 1;
        while (!ends(text[0]) && length < text.size() && !ends(text[length]) &&
               leadingSpace(text.substr(length)) == 0)
            ++length;
        return length;
    }

    /// A label on a line of its own, or a directive that makes no bytes.
    static bool isAssemblerScaffolding(const std::vector<Token>& tokens) {
        if (tokens.size() == 2 && isMark(tokens[1], ':'))
            return true;
        return !tokens.empty() && (tokens[0].is(".org") || tokens[0].is(".cseg") || tokens[0].is(".eseg") ||
                                   tokens[0].is(".include"));
    }

    void readTokens(std::span<const Token> tokens) {
        // Everything up to = declares the array, its size included.
        const auto equals =
            std::ranges::find_if(tokens, [](const Token& token) { return isMark(token, '='); });
        if (equals != tokens.end() && depth_ == 0)
            tokens = {equals + 1, tokens.end()};
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const Token& token = tokens[i];
            const bool opensCall = i + 1 < tokens.size() && isMark(tokens[i + 1], '(') &&
                                   (token.is("bytes") || token.is("bytearray"));
            if (isMark(token, '{') || isMark(token, '['))
                ++depth_;
            else if (isMark(token, '}') || isMark(token, ']'))
                depth_ = std::max(0, depth_ - 1);
            else if (!opensCall && !isMark(token, '(') && !isMark(token, ')') && !isMark(token, ':'))
                readWord(token, equals != tokens.end(), tokens.size());
        }
    }

    void readWord(const Token& token, bool assigned, std::size_t wordsOnLine) {
        // xxd -i ends with "unsigned int name_len = 8;", which is no byte.
        if (assigned && depth_ == 0 && wordsOnLine == 1 && !token.quoted &&
            parseInteger(token.source) == std::ssize(bytes_))
            return;
        readValue(token, depth_ > 0 ? Context::Source : Context::Hex);
    }

    void readValue(const Token& token, Context context) {
        const std::string_view word = token.source;
        const bool couldBeBits =
            !token.quoted && context == Context::Hex && word.size() == 8 && parseInteger(word, 2);
        sawUnambiguous_ = sawUnambiguous_ || !couldBeBits;
        if (token.quoted || word.starts_with('\\'))
            appendQuotedBytes(bytes_, token);
        else if (context == Context::Source)
            bytes_.push_back(sourceByte(word));
        else
            readHex(word);
    }

    void readHex(std::string_view word) {
        const bool binaryLiteral =
            word.size() == 10 && sameWord(word.substr(0, 2), "0b") && parseInteger(word.substr(2), 2);
        if (!binaryLiteral && appendPackedHex(word, bytes_))
            return;
        if (word.size() > 4 && sameWord(word.substr(0, 2), "0x") && appendPackedHex(word.substr(2), bytes_))
            return;
        if (const auto byte = markedByte(word)) {
            bytes_.push_back(*byte);
            return;
        }
        if (word.size() > 2 && word[2] == '-') { // 80-77-24, as .NET prints bytes.
            for (const std::string_view pair : splitAt(word, "-")) {
                if (!appendPackedHex(pair, bytes_))
                    throw InputError(quote(pair) + " is not a pair of hex digits");
            }
            return;
        }
        throw InputError(quote(word) +
                         " is not hex: each byte takes two digits from 0 to F. Put text in quotes, "
                         "and use --binary for a file of raw bytes");
    }

    static std::uint8_t sourceByte(std::string_view word) {
        if (word.ends_with('u') || word.ends_with('U'))
            word.remove_suffix(1);
        if (const auto byte = markedByte(word))
            return *byte;
        const auto decimal = parseInteger(word);
        if (decimal && word.size() > 1 && word.front() == '0')
            throw InputError(quote(word) +
                             " could be octal, decimal or hex; in an array write 0x before hex");
        if (!decimal || *decimal > 0xFF)
            throw InputError(quote(word) +
                             " is not a byte; in an array or a .db line write 0x2E, $2E, 0b00101110, "
                             "a decimal number up to 255 or a character in quotes");
        return static_cast<std::uint8_t>(*decimal);
    }

    Bytes bytes_;
    ListingReader listing_;
    int depth_ = 0;
    bool inComment_ = false;
    bool sawUnambiguous_ = false;
};

} // namespace

void checkDumpSize(std::size_t size) {
    if (size > largestDump)
        throw InputError("the dump has more than the limit of 16 MiB of bytes; decode it in parts");
}

Bytes readDump(LineSource& lines) {
    DumpReader reader;
    std::int64_t lineNumber = 1;
    try {
        for (; const auto line = lines.nextLine(); ++lineNumber) {
            reader.readLine(*line);
            checkDumpSize(reader.size());
        }
        lineNumber = std::max<std::int64_t>(1, lineNumber - 1);
        return reader.finish();
    } catch (const InputError& error) {
        throw InputError(error.what(), lineNumber);
    }
}

} // namespace serialglow
