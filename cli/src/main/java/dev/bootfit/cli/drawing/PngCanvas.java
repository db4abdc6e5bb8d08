package dev.bootfit.cli.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A page of pixels. Letters are filled as shapes, so it needs no display and no font of the system. */
final class PngCanvas implements Canvas {
    private static final double DOTS_PER_INCH = 300;
    private static final double SCALE = DOTS_PER_INCH / 72;

    static {
        System.setProperty("java.awt.headless", "true");
    }

    private final BufferedImage image;
    private final Graphics2D graphics;

    PngCanvas(double width, double height) {
        image = new BufferedImage(
                (int) Math.round(width * SCALE), (int) Math.round(height * SCALE), BufferedImage.TYPE_3BYTE_BGR);
        graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(SCALE, SCALE);
    }

    @Override
    public void stroke(Outline outline, Pen pen) throws IOException {
        graphics.setColor(new Color(pen.colour()));
        graphics.setStroke(new BasicStroke(
                (float) pen.width(),
                pen.round() ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                10,
                pen.dashes().isEmpty() ? null : pen.pattern(),
                0));
        graphics.draw(path(outline));
    }

    @Override
    public void fill(Outline outline, int colour, double opacity) throws IOException {
        graphics.setColor(new Color(colour | ((int) Math.round(255 * opacity) << 24), true));
        graphics.fill(path(outline));
    }

    private static Path2D path(Outline outline) throws IOException {
        Path2D path = new Path2D.Double();
        outline.trace((x, y, starts) -> {
            if (starts) path.moveTo(x, y);
            else path.lineTo(x, y);
        });
        return path;
    }

    @Override
    public void text(String text, double x, double y, double size, boolean turned) throws IOException {
        graphics.setColor(Color.BLACK);
        graphics.fill(Typeface.get()
                .shapes(text)
                .createTransformedShape(
                        turned
                                ? new AffineTransform(0, -size, -size, 0, x, y)
                                : new AffineTransform(size, 0, 0, -size, x, y)));
    }

    @Override
    public void clip(Box box) {
        graphics.setClip(new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height()));
    }

    @Override
    public void unclip() {
        graphics.setClip(null);
    }

    /** The file states its resolution, so that it is placed at its true size. */
    void save(OutputStream out) throws IOException {
        graphics.dispose();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        IIOMetadataNode size = new IIOMetadataNode("pHYs");
        for (String axis : List.of("X", "Y"))
            size.setAttribute("pixelsPerUnit" + axis + "Axis", Long.toString(Math.round(DOTS_PER_INCH / 0.0254)));
        size.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(size);
        metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
    }
}
