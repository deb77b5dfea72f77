#include "app/window/tools/debugger/syntax_colours.h"

#include <QGuiApplication>
#include <QPalette>
#include <QRegularExpression>

namespace serialglow {
namespace {

/// From Comment on, they are in the order of the groups in the patterns below.
enum class Syntax : std::uint8_t { Plain, Comment, Text, Number, Directive, Label, Keyword, Register };

QColor colourOfSyntax(Syntax syntax) {
    constexpr std::array<QRgb, 8> onDark{0,        0x8B93A1, 0x9BD38A, 0xF0AE72,
                                         0xD59AEA, 0xF2D379, 0x72B6FF, 0x62D0C8};
    constexpr std::array<QRgb, 8> onLight{0,        0x69707B, 0x20701C, 0xA14A00,
                                          0x8626A8, 0x7A5A00, 0x0A4FB4, 0x00706A};
    const bool isLight = QGuiApplication::palette().color(QPalette::Base).lightness() > 128;
    return (isLight ? onLight : onDark).at(static_cast<std::size_t>(syntax));
}

const QRegularExpression& patternOf(SyntaxColours::Language language) {
    static const QString blockComment = R"(/\*.*?(?:\*/|$))";
    static const QString textAndNumber = R"(("(?:\\.|[^"])*"?|'(?:\\.|[^'])')|(\$[0-9a-fA-F]+|\b\d\w*))";
    // In assembly the keyword is the first word of the statement, which the caller finds.
    static const QString restOfAssembly =
        R"(|((?<![\w)])[.#]\w+)|(^\s*\w+:)|((?!))|(\b(?:[rR]\d\d?|[XYZ][LH]?)\b)|\w+)";
    static const QRegularExpression assembly("(;.*|//.*|" + blockComment + ")|" + textAndNumber +
                                             restOfAssembly);
    static const QRegularExpression disassembly(R"((;.*|^[0-9a-f]{4}(?= ))|)" + textAndNumber +
                                                restOfAssembly);
    static const QRegularExpression c(
        "(//.*|" + blockComment + ")|" + textAndNumber +
        R"(|(^\s*#\s*\w+)|((?!))|\b(ISR|break|case|const|continue|default|do|else|enum|extern|for|goto|if|inline|)"
        R"(return|sizeof|static|struct|switch|typedef|union|volatile|while|true|false)\b)"
        R"(|\b(bool|char|double|float|int|long|short|signed|unsigned|void|u?int\d+_t)\b|\w+)");
    using enum SyntaxColours::Language;
    return language == C ? c : (language == Assembly ? assembly : disassembly);
}

} // namespace

void SyntaxColours::highlightBlock(const QString& text) {
    constexpr int inBlockComment = 1;
    int from = 0;
    setCurrentBlockState(0);
    if (previousBlockState() == inBlockComment) {
        const auto end = static_cast<int>(text.indexOf("*/"));
        from = end < 0 ? static_cast<int>(text.size()) : end + 2;
        setFormat(0, from, colourOfSyntax(Syntax::Comment));
        setCurrentBlockState(end < 0 ? inBlockComment : 0);
    }
    bool awaitsMnemonic = language_ != Language::C;
    for (const QRegularExpressionMatch& match : patternOf(language_).globalMatch(text, from)) {
        auto syntax = static_cast<Syntax>(match.lastCapturedIndex());
        if (syntax != Syntax::Label && syntax != Syntax::Comment && std::exchange(awaitsMnemonic, false) &&
            syntax == Syntax::Plain)
            syntax = Syntax::Keyword;
        if (syntax != Syntax::Plain)
            setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                      colourOfSyntax(syntax));
        if (const QStringView found = match.capturedView();
            found.startsWith(u"/*") && !found.mid(2).endsWith(u"*/"))
            setCurrentBlockState(inBlockComment);
    }
}

} // namespace serialglow
