#include "app/window/tools/debugger/program_text.h"

#include "app/files/text_file.h"
#include "app/toolchain/load_context.h"

#include <algorithm>

namespace serialglow {

Disassembly::Disassembly(const avr::Flash& flash, const Symbolizer& symbolizer) {
    const auto& labels = symbolizer.debug().labels;
    QStringList lines;
    const auto append = [&](unsigned address, const std::string& line) {
        lines << QString::fromStdString(printable(line));
        addresses_.push_back(static_cast<std::uint16_t>(address));
    };
    for (unsigned address = 0; address < avr::flashWords; ++address) {
        const std::string start = avr::addressText(address).substr(2) + "  ";
        const bool isTable = symbolizer.debug().tableWords.contains(address);
        if (flash.isErased(address) && !isTable) {
            if (address == 0 || !flash.isErased(address - 1))
                append(address, start + "; erased");
            continue;
        }
        if (const auto label = labels.find(address); label != labels.end())
            append(address, label->second.name + ":");
        if (isTable) {
            append(address, start + ".db 0x" + lowerCase(hexText(flash.byteAt(2 * address))) + ", 0x" +
                                lowerCase(hexText(flash.byteAt(2 * address + 1))));
            continue;
        }
        const avr::Instruction& in = flash[address];
        std::string text = avr::disassemble(flash, address);
        const bool jumps = avr::isJump(in) || avr::isCall(in) || avr::isBranch(in);
        const bool isDirect = in.op == avr::Op::Lds || in.op == avr::Op::Sts;
        const auto& names = jumps ? labels : symbolizer.debug().variables;
        if (const auto name = names.find(in.k);
            (jumps || isDirect) && text.find("0x") != std::string::npos && name != names.end())
            text += "  ; " + name->second.name;
        append(address, start + text);
        // A table's last word may look like the first of a long instruction.
        address += in.words == 2 && !labels.contains(address + 1) ? 1 : 0;
    }
    text_ = lines.join('\n');
}

int Disassembly::lineOf(unsigned address) const {
    return static_cast<int>(std::ranges::upper_bound(addresses_, address) - addresses_.begin());
}

QString sourceTextToShow(const DebugInfo::File& file) {
    constexpr std::size_t longestLine = 1000;
    if (file.path.empty())
        throw InputError(file.name + " was not found near the program");
    TextLines source(file.words ? QByteArray::fromStdString(file.words->text())
                                : sourceTextOf(QString::fromStdString(file.path)));
    QStringList lines;
    while (const std::optional<std::string_view> line = source.nextLine()) {
        QString text =
            QString::fromUtf8(line->data(), static_cast<qsizetype>(std::min(line->size(), longestLine)));
        // Qt would begin a new line at some of these, and every later number would be wrong.
        std::ranges::replace_if(
            text,
            [](QChar each) {
                return each != '\t' && (!each.isSurrogate() && (!each.isPrint() || each.isSpace()));
            },
            QChar(' '));
        lines << text;
    }
    return lines.join('\n');
}

} // namespace serialglow
