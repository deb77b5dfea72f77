#pragma once

#include "app/window/tools/present/byte_history.h"
#include "widgets/theme.h"

#include <QWidget>

namespace serialglow {

/// Shows the bytes of the present command, and highlights the present byte. Bytes of earlier commands are
/// dimmed.
class CommandStrip final : public QWidget {
public:
    CommandStrip();

    void showByte(const ByteHistory& history, int index, const Theme& theme);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Box {
        QString text;
        bool beginsCommand = false;
        bool isEarlier = false;
        bool warns = false;
    };

    std::vector<Box> boxes_; // The present byte is the last.
    QString reply_;
    Theme theme_;
};

} // namespace serialglow
