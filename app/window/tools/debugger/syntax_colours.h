#pragma once

#include <QSyntaxHighlighter>

namespace serialglow {

class SyntaxColours final : public QSyntaxHighlighter {
public:
    enum class Language : std::uint8_t { Assembly, C, Disassembly };

    using QSyntaxHighlighter::QSyntaxHighlighter;

    /// It applies to the next text.
    void setLanguage(Language language) { language_ = language; }

protected:
    void highlightBlock(const QString& text) override;

private:
    Language language_ = Language::Assembly;
};

} // namespace serialglow
