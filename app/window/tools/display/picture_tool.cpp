#include "app/window/common/file_prompts.h"
#include "app/window/tools/display/shown_face.h"
#include "app/window/tools/tool.h"
#include "widgets/face_view.h"

#include <QClipboard>
#include <QGuiApplication>

namespace serialglow {

void addPictureTool(Shell& shell, SessionController& controller) {
    const auto picture = [&] {
        const ShownFace shown = ShownFace::of(controller);
        return renderFace(*shown.face, shell.themeFor(shown.spec));
    };
    const auto save = [&, picture] {
        const QImage image = picture(); // First: the display goes on while the dialog is open.
        const QString path = askWhereToSave(&shell.window(), "Save the display",
                                            toQt(controller.settings().spec().id) + ".png");
        if (path.isEmpty())
            return;
        controller.approveOutput(path, OutputKind::Report).save(pngOf(image));
        controller.notifyInfo("Saved the picture as " + path);
    };
    shell.addCommand(
        Shell::Menu::File,
        {"savePicture", "Save &picture...", QString("Ctrl+Shift+S"), "Save the display as a PNG file"},
        [&, save] { controller.tryRequest(save); });
    shell.addCommand(
        Shell::Menu::File,
        {"copyPicture", "&Copy picture", QString("Ctrl+Shift+C"), "Copy the display as a picture"},
        [&, picture] {
            QGuiApplication::clipboard()->setImage(picture());
            controller.notifyInfo("Copied the picture");
        });
}

} // namespace serialglow
