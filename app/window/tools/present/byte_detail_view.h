#pragma once

#include "app/window/tools/present/command_strip.h"
#include "app/window/views/waveform.h"

#include <QLabel>

namespace serialglow {

/// Explains one byte in large type, for a projector.
class ByteDetailView final : public QWidget {
public:
    ByteDetailView();

    /// `stepsBack` is how many steps have come since.
    void showByte(const ByteHistory& history, int index, int stepsBack, const Theme& theme);
    /// Shows a text instead of a byte.
    void showAdvice(const QString& text);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitMeaning();

    CommandStrip* strip_ = new CommandStrip;
    Waveform* waveform_ = new Waveform;
    QLabel* meaning_;
};

} // namespace serialglow
