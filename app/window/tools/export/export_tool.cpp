#include "app/files/file_kinds.h"
#include "app/files/paths.h"
#include "app/window/common/file_prompts.h"
#include "app/window/tools/export/slides.h"
#include "app/window/tools/tool.h"
#include "app/window/views/shown_face.h"
#include "widgets/face_view.h"

#include <QBuffer>
#include <QClipboard>
#include <QGuiApplication>
#include <QPdfWriter>

namespace serialglow {
namespace {

/// It holds a copy of what it paints, because the display goes on while the file dialog is open.
using Slide = std::function<void(QPainter&)>;

void paintOn(QPaintDevice& device, const Slide& slide, const QColor& ground) {
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(QRect({}, slideSize), ground);
    slide(painter);
}

QByteArray pngOfSlide(const Slide& slide, const QColor& ground) {
    QImage image(slideSize, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    paintOn(image, slide, ground);
    return pngOf(image);
}

QByteArray pdfOfSlide(const Slide& slide, const QColor& ground) {
    // The page is then as large as the usual wide slide, 13.33 by 7.5 inches.
    constexpr int dotsPerInch = 144;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setCreator("SerialGlow"); // OutputGuard knows our own files by this.
    pdf.setResolution(dotsPerInch);
    pdf.setPageSize(QPageSize(slideSize * 72 / dotsPerInch, "", QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintOn(pdf, slide, ground);
    return buffer.data();
}

class ExportTool final : public Tool {
public:
    ExportTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        QMenu* menu = shell.menu(Menu::File).addMenu("E&xport a picture");
        const auto add = [&](const Shell::Command& command, const char* fileName,
                             Slide (ExportTool::*slide)() const) {
            menu->addAction(shell.addCommand(Menu::None, command, [this, fileName, slide] {
                controller_.tryRequest([&] { save(std::invoke(slide, *this), fileName); });
            }));
        };
        add({"savePicture", "The &display...", QString("Ctrl+Shift+S"), "Save the display as a PNG or a PDF"},
            "", &ExportTool::display);
        add({"saveByte", "The &byte...", QString("Ctrl+Shift+B"),
             "Save the byte's waveform as a PNG or a PDF"},
            "-byte", &ExportTool::byte);
        add({"saveCommand", "The whole &command...", QString("Ctrl+Shift+W"),
             "Save the command's waveform as a PNG or a PDF"},
            "-command", &ExportTool::command);
        menu->addSeparator();
        transparent_ = shell.addToggle(
            Menu::None, {"transparent", "&Transparent background", {}, "Leave the background out"},
            [this](bool on) { shell_.preferences().setValue("export/transparent", on); });
        transparent_->setChecked(shell.preferences().value("export/transparent").toBool());
        menu->addAction(transparent_);
        shell.addCommand(
            Menu::File,
            {"copyPicture", "&Copy picture", QString("Ctrl+Shift+C"), "Copy the display as a picture"},
            [this] {
                QGuiApplication::clipboard()->setImage(renderFace(*ShownFace::of(controller_).face, theme()));
                controller_.notifyInfo("Copied the picture");
            });
    }

private:
    Theme theme() const { return shell_.themeFor(ShownFace::of(controller_).spec); }

    Slide display() const {
        return [face = ShownFace::of(controller_).face, theme = theme()](QPainter& painter) {
            paintDisplaySlide(painter, *face, theme);
        };
    }

    const std::vector<TrafficRow>& shownCommand() const {
        if (controller_.shownCommand().empty())
            throw InputError("There is no byte to export. Send one, or select one in Traffic");
        return controller_.shownCommand();
    }

    Slide byte() const {
        const std::optional<TrafficRow>& past = controller_.past();
        return [row = past && past->isByte() ? *past : shownCommand().back(),
                theme = theme()](QPainter& painter) { paintByteSlide(painter, row, theme); };
    }

    Slide command() const {
        return [rows = shownCommand(), theme = theme()](QPainter& painter) {
            paintCommandSlide(painter, rows, theme);
        };
    }

    void save(const Slide& slide, const char* nameEnding) {
        const QString path =
            askWhereToSave(&shell_.window(), "Export a picture",
                           toQt(controller_.settings().spec().id) + nameEnding + ".png", {"pdf"});
        if (path.isEmpty())
            return;
        const bool isPdf = suffixOf(path) == "pdf";
        if (!isPdf && namesOtherPictureFormat(path))
            throw InputError("SerialGlow cannot write " +
                             printable(QFileInfo(path).fileName().toStdString()) +
                             ". End the name with .png, or with .pdf for a vector picture");
        const QColor ground = transparent_->isChecked() ? Qt::transparent : theme().ground();
        controller_.approveOutput(path, OutputKind::Report)
            .save(isPdf ? pdfOfSlide(slide, ground) : pngOfSlide(slide, ground));
        controller_.notifyInfo("Saved the picture as " + path);
    }

    QAction* transparent_ = nullptr;
};

} // namespace

void addExportTool(Shell& shell, SessionController& controller) {
    new ExportTool(shell, controller);
}

} // namespace serialglow
