#pragma once

#include "app/window/common/controls.h"
#include "widgets/segment_widget.h"

#include <QGroupBox>

#include <array>

namespace serialglow {

/// The user clicks segments, and sees the byte that lights them on the present display.
class SegmentBuilder final : public QGroupBox {
    Q_OBJECT

public:
    SegmentBuilder();

    void setDisplay(const DisplaySpec& spec);
    void setTheme(Theme theme);

Q_SIGNALS:
    void send(const serialglow::Bytes& bytes);

protected:
    void changeEvent(QEvent* event) override;

private:
    Segments lit() const;
    std::optional<SegmentEncoding> encoding() const;
    void refresh();

    const DisplaySpec* spec_ = nullptr;
    bool hasPoint_ = false;
    SegmentWidget* digit_ = described(new SegmentWidget, "builderDigit", "");
    std::array<QToolButton*, segmentsPerDigit> toggles_{};
    QLabel* result_ = plainLabel("builderResult", true);
    QToolButton* sendByte_ = makeButton("sendBuiltByte", "Send byte", "Send only this byte");
    QToolButton* sendCommand_ = makeButton("sendBuiltCommand", "Show it", "");
};

} // namespace serialglow
