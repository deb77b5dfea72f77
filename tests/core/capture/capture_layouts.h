#pragma once

#include "core/capture/capture.h"

#include <QStringList>

#include <functional>

/// Writes bytes in each layout that the capture reader supports.
namespace serialglow::test::layouts {

using Row = std::span<const std::uint8_t>;

/// Each byte through a printf format.
inline QString each(Row bytes, const char* format, const QString& between = " ") {
    QStringList words;
    for (const std::uint8_t byte : bytes)
        words << QString::asprintf(format, byte);
    return words.join(between);
}

inline QString asText(Row bytes) {
    QString text;
    for (const std::uint8_t byte : bytes)
        text += QChar(byte >= ' ' && byte < 0x7F ? byte : '.');
    return text;
}

inline QString escaped(Row bytes, const char* format) {
    QString text;
    for (const std::uint8_t byte : bytes) {
        const bool plain = byte >= ' ' && byte < 0x7F && byte != '"' && byte != '\'' && byte != '\\';
        text += plain ? QString(QChar(byte)) : QString::asprintf(format, byte);
    }
    return text;
}

inline QString groups(Row bytes, std::size_t width, bool swapped) {
    QStringList words;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        const Row group = bytes.subspan(at, std::min(width, bytes.size() - at));
        words << (swapped ? each(Bytes(group.rbegin(), group.rend()), "%02x", "").rightJustified(2 * width)
                          : each(group, "%02x", ""));
    }
    return words.join(' ');
}

inline QString inHalves(Row bytes) {
    const std::size_t half = std::min<std::size_t>(8, bytes.size());
    return (each(bytes.first(half), "%02x") + "  " + each(bytes.subspan(half), "%02x")).leftJustified(48);
}

struct Layout {
    const char* name;
    std::size_t bytesInRow;
    /// In the result, \1 and \2 stand for the row's offset in hex and octal, \3 for a time of day and \4 for
    /// seconds.
    std::function<QString(Row)> row;
    /// What tells the reader the notation, for bytes that leave it open. Without it no refusal is right.
    std::optional<Notation> remedy;
    const char* header = "";
    const char* footer = "";

    std::string write(const Bytes& bytes) const {
        QString text = header;
        int line = 0;
        for (std::size_t at = 0; at < bytes.size(); at += bytesInRow, ++line) {
            text += row(Row(bytes).subspan(at, std::min(bytesInRow, bytes.size() - at)))
                        .replace("\1", QString::asprintf("%08zx", at))
                        .replace("\2", QString::asprintf("%07zo", at))
                        .replace("\3", QString::asprintf("10:15:%02d.%03d", line / 20, line % 20 * 50))
                        .replace("\4", QString::number(0.1 + line * 0.05, 'f', 6)) +
                    "\n";
        }
        return (text + footer).toStdString();
    }
};

inline std::vector<Layout> plainLayouts() {
    return {
        {"spaced hex", 16, [](Row row) { return each(row, "%02X"); }},
        {"packed hex", 30, [](Row row) { return each(row, "%02x", ""); }, Notation::Hex},
        {"dashes", 16, [](Row row) { return each(row, "%02X", "-"); }},
        {"colons", 16, [](Row row) { return each(row, "%02x", ":"); }},
        {"no leading zeros", 7, [](Row row) { return each(row, "%X"); }, Notation::Hex},
        {"one to a line", 1, [](Row row) { return each(row, "%x"); }, Notation::Hex},
        {"0x", 8, [](Row row) { return each(row, "0x%x", ", "); }},
        {"padded decimal", 8, [](Row row) { return each(row, "%03d"); }, Notation::Decimal},
        {"C array",
         12,
         [](Row row) { return "  " + each(row, "0x%02x", ", ") + ","; },
         {},
         "uint8_t f[] = {\n",
         "};\n"},
        {"assembler", 8, [](Row row) { return ".db " + each(row, "%d", ", "); }},
        {"list", 999, [](Row row) { return "[" + each(row, "%d", ", ") + "]"; }, Notation::Decimal},
        {"list of strings", 999, [](Row row) { return "[" + each(row, "'0x%x'", ", ") + "]"; }},
        {"Python bytes", 20, [](Row row) { return "b'" + escaped(row, "\\x%02x") + "'"; }, Notation::Text},
        {"Node", 50, [](Row row) { return "<Buffer " + each(row, "%02x") + ">"; }},
        {"picocom", 999, [](Row row) { return each(row, "[%02x]", ""); }, Notation::Hex},
    };
}

inline std::vector<Layout> listingLayouts() {
    return {
        {"xxd", 16, [](Row row) { return "\1: " + groups(row, 2, false).leftJustified(41) + asText(row); }},
        {"xxd -e", 16, [](Row row) { return "\1: " + groups(row, 4, true).leftJustified(37) + asText(row); },
         Notation::LittleEndian},
        {"hexdump -C", 16, [](Row row) { return "\1  " + inHalves(row) + "  |" + asText(row) + "|"; }},
        {"Wireshark", 16,
         [](Row row) {
             return "\1  " + inHalves(row) + "   " + asText(row.first(std::min<std::size_t>(8, row.size()))) +
                    " " + asText(row.subspan(std::min<std::size_t>(8, row.size())));
         }},
        {"offsets only", 16, [](Row row) { return "\1  " + inHalves(row); }},
        {"text only", 16, [](Row row) { return each(row, "%02X").leftJustified(50) + asText(row); }},
        {"od -tx1", 16, [](Row row) { return "\2 " + each(row, "%02x"); }},
        {"od -tx1z", 16,
         [](Row row) { return "\2 " + each(row, "%02x").leftJustified(49) + ">" + asText(row) + "<"; }},
        {"od -b", 16, [](Row row) { return "\2 " + each(row, "%03o"); }, Notation::Octal},
        {"od -tu1", 16, [](Row row) { return "\2 " + each(row, "%3d"); }, Notation::Decimal},
    };
}

inline std::vector<Layout> logLayouts() {
    const char* const saleae = "Time [s],Value,Parity Error,Framing Error\n";
    const auto size = [](Row row) { return QString::number(row.size()); };
    return {
        {"times", 8, [](Row row) { return "[\3] " + each(row, "%02x"); }},
        {"Arduino", 7, [](Row row) { return "\3 -> " + each(row, "%X"); }, Notation::Hex},
        {"two sides", 8, [](Row row) { return "TX: " + each(row, "%02X") + "\nRX: 01 02"; }},
        {"a logger", 8,
         [](Row row) {
             return "2026-12-20 \3 INFO try 2\n2026-12-20 \3 [io] DEBUG host - sent " + each(row, "%02x");
         }},
        {"pyserial", 16, [](Row row) { return "00000\4 TX   0000  " + inHalves(row) + "  " + asText(row); }},
        {"socat", 32,
         [=](Row row) {
             return "> 2026/12/20 \3  length=" + size(row) + " from=0 to=7\n " + each(row, "%02x");
         }},
        {"strace", 32,
         [=](Row row) {
             return "\3 write(3, \"" + escaped(row, "\\%03o") + "\", " + size(row) + ") = " + size(row);
         }},
        {"JSON", 8,
         [](Row row) { return "{\"t\":\4,\"dir\":\"tx\",\"hex\":\"" + each(row, "%02x", "") + "\"}"; }},
        {"Saleae", 1, [](Row row) { return "\4," + each(row, "0x%02X") + ",,"; }, {}, saleae},
        {"Saleae in decimal", 1, [](Row row) { return "\4," + each(row, "%d") + ",,"; }, Notation::Decimal,
         saleae},
        {"sigrok", 1, [](Row row) { return "uart-1: " + each(row, "%02X"); }},
    };
}

} // namespace serialglow::test::layouts
