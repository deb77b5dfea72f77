#include "app/window/tools/present/byte_detail_view.h"

#include "app/window/common/controls.h"

namespace serialglow {
namespace {
// As parts of the height.
constexpr int stripShare = 19;
constexpr int waveformShare = 63;
constexpr int meaningShare = 18;
} // namespace

ByteDetailView::ByteDetailView() : meaning_(plainLabel("byteMeaning")) {
    setObjectName("byteDetail");
    meaning_->setAlignment(Qt::AlignCenter);
    meaning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 0, 12, 0);
    column->setSpacing(4);
    column->addWidget(strip_, stripShare);
    column->addWidget(waveform_, waveformShare);
    column->addWidget(meaning_, meaningShare);
}

void ByteDetailView::showByte(const ByteHistory& history, int index, int stepsBack, const Theme& theme) {
    const TrafficRow& row = history.at(index);
    if (!row.isByte())
        return showAdvice({});
    strip_->showByte(history, index, theme);
    waveform_->showByte(row, theme);
    strip_->show();
    waveform_->show();
    QString text = byteWithCharacter(row) + " · " + toQt(row.meaningText());
    if (row.warns())
        text += "  ⚠ " + toQt(row.extra->warnings.front().code());
    if (stepsBack > 0)
        text += "   (" + toQt(counted(stepsBack, "step")) + " back)";
    meaning_->setText(text);
    fitMeaning();
}

void ByteDetailView::showAdvice(const QString& text) {
    strip_->hide();
    waveform_->hide();
    meaning_->setText(text);
    fitMeaning();
}

void ByteDetailView::resizeEvent(QResizeEvent* /*event*/) {
    fitMeaning();
}

void ByteDetailView::fitMeaning() {
    const int largest = std::max(1, height() * meaningShare / 100 * 3 / 4);
    QFont font = this->font();
    font.setPixelSize(largest);
    const int needed = QFontMetrics(font).size(0, meaning_->text()).width();
    const int room = std::max(1, contentsRect().width() - 48);
    font.setPixelSize(std::max(1, needed > room ? largest * room / needed : largest));
    meaning_->setFont(font);
}

} // namespace serialglow
